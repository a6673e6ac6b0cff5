import { usart0Config, type CPU } from 'avr8js';
import { CPU_HZ } from './cycles';

const { UCSRA, UCSRB, UCSRC, UBRRL, UBRRH, UDR } = usart0Config;

// UCSRA
const RXC = 0x80;
const TXC = 0x40;
const UDRE = 0x20;
const DOR = 0x08;
const U2X = 0x02;
// UCSRB, whose interrupt enables sit at the same bits as their flags
const RXEN = 0x10;
const TXEN = 0x08;
// UCSRC
const FORMAT_8N1 = 0x06;

export const BITS_PER_BYTE = 10;
const FIFO_BYTES = 2;
/** Beyond this, the last bits of a byte are sampled in their neighbours. */
const BAUD_TOLERANCE = 0.04;
const GARBLED = 0xf8;

function interruptOf(address: number, mask: number, constant: boolean) {
  return {
    address,
    constant,
    flagRegister: UCSRA,
    flagMask: mask,
    enableRegister: UCSRB,
    enableMask: mask,
  };
}

const RECEIVED = interruptOf(usart0Config.rxCompleteInterrupt, RXC, true);
const EMPTY = interruptOf(usart0Config.dataRegisterEmptyInterrupt, UDRE, true);
const SENT = interruptOf(usart0Config.txCompleteInterrupt, TXC, false);

/** USART0 with the real one's buffers and overruns, which that of avr8js lacks. */
export class Usart {
  private readonly fifo: number[] = [];
  /** A whole byte in the receiver's shift register, which has found the FIFO full. */
  private waiting?: number;
  /** The transmitter's shift register, then its buffer. */
  private readonly outgoing: number[] = [];

  constructor(
    private readonly cpu: CPU,
    private readonly lineBaud: number,
    private readonly onTransmit: (byte: number) => void,
  ) {
    cpu.data[UCSRA] = UDRE;
    cpu.data[UCSRC] = FORMAT_8N1;
    cpu.readHooks[UDR] = () => this.readData();
    cpu.writeHooks[UDR] = (value) => this.writeData(value);
    cpu.writeHooks[UCSRA] = (value) => this.writeStatus(value);
    cpu.writeHooks[UCSRB] = (value) => this.writeControl(value);
  }

  /** The next byte starts to overwrite the shift register. */
  startBit(): void {
    if (this.waiting !== undefined) this.cpu.data[UCSRA] |= DOR;
    this.waiting = undefined;
  }

  receive(byte: number): void {
    if (!(this.cpu.data[UCSRB] & RXEN)) return;
    if (this.fifo.length < FIFO_BYTES) this.fifo.push(this.acrossLine(byte));
    else this.waiting = this.acrossLine(byte);
    this.cpu.setInterruptFlag(RECEIVED);
  }

  private get cyclesPerBit(): number {
    const { data } = this.cpu;
    const divisor = (data[UBRRH] << 8) + data[UBRRL] + 1;
    return divisor * (data[UCSRA] & U2X ? 8 : 16);
  }

  private acrossLine(byte: number): number {
    const error = Math.abs(CPU_HZ / this.cyclesPerBit / this.lineBaud - 1);
    return error <= BAUD_TOLERANCE && this.cpu.data[UCSRC] === FORMAT_8N1 ? byte : GARBLED;
  }

  private readData(): number {
    const byte = this.fifo.shift() ?? 0;
    if (this.waiting !== undefined) this.fifo.push(this.waiting);
    this.waiting = undefined;
    this.cpu.data[UCSRA] &= ~DOR;
    if (this.fifo.length === 0) this.cpu.clearInterrupt(RECEIVED);
    return byte;
  }

  private writeData(byte: number): true {
    const { data } = this.cpu;
    if (!(data[UCSRB] & TXEN && data[UCSRA] & UDRE)) return true;
    this.outgoing.push(byte);
    if (this.outgoing.length === 1) this.shiftOut();
    else this.cpu.clearInterrupt(EMPTY);
    return true;
  }

  private shiftOut(): void {
    this.cpu.addClockEvent(() => {
      const byte = this.outgoing.shift()!;
      this.cpu.setInterruptFlag(this.outgoing.length > 0 ? EMPTY : SENT);
      if (this.outgoing.length > 0) this.shiftOut();
      this.onTransmit(this.acrossLine(byte));
    }, BITS_PER_BYTE * this.cyclesPerBit);
  }

  private writeStatus(value: number): true {
    const { data } = this.cpu;
    data[UCSRA] = (data[UCSRA] & ~U2X) | (value & U2X);
    this.cpu.clearInterruptByFlag(SENT, value);
    return true;
  }

  private writeControl(value: number): true {
    this.cpu.data[UCSRB] = value;
    for (const interrupt of [RECEIVED, EMPTY, SENT]) {
      this.cpu.updateInterruptEnable(interrupt, value);
    }
    return true;
  }
}
