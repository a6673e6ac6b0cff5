import assert from 'node:assert/strict';
import { CPU, usart0Config } from 'avr8js';
import { Usart } from '../support/arduino/usart';

const { UCSRA, UCSRB, UDR } = usart0Config;
const RXC = 0x80;
const RXEN_AND_TXEN = 0x18;
// With UBRR0 at 0, as it starts.
const BAUD = 1_000_000;

describe("The rig's USART", () => {
  let cpu, usart, sent;

  function start(lineBaud) {
    cpu = new CPU(new Uint16Array(1));
    sent = [];
    usart = new Usart(cpu, lineBaud, (byte) => sent.push([byte, cpu.cycles]));
    cpu.writeData(UCSRB, RXEN_AND_TXEN);
  }

  function receiveUnread(bytes) {
    for (const byte of bytes) {
      usart.startBit();
      usart.receive(byte);
    }
  }

  function readAll() {
    const bytes = [];
    while (cpu.readData(UCSRA) & RXC) bytes.push(cpu.readData(UDR));
    return bytes;
  }

  beforeEach(() => start(BAUD));

  it('holds two bytes, and a third until the next start bit', () => {
    receiveUnread([1, 2, 3]);
    assert.deepEqual(readAll(), [1, 2, 3]);
    receiveUnread([1, 2, 3, 4, 5]);
    assert.deepEqual(readAll(), [1, 2, 5]);
  });

  it('sends a byte in ten bit times, and buffers one more', () => {
    for (const byte of [1, 2, 3]) cpu.writeData(UDR, byte);
    for (; cpu.cycles < 1000; cpu.cycles++) cpu.tick();
    assert.deepEqual(sent, [
      [1, 160],
      [2, 320],
    ]);
  });

  it('garbles bytes on a line at another rate', () => {
    start(115200);
    receiveUnread([1]);
    assert.notDeepEqual(readAll(), [1]);
  });
});
