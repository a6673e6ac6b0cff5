import { timer0Config, timer1Config, timer2Config, type CPU } from 'avr8js';

const { TCCRB, TCNT, TIFR, TIMSK, TOV, TOIE, ovfInterrupt, dividers } = timer0Config;
const CLOCK_SELECT_MASK = 0b111;
const COUNTS = 256;

const OVERFLOW = {
  address: ovfInterrupt,
  flagRegister: TIFR,
  flagMask: TOV,
  enableRegister: TIMSK,
  enableMask: TOIE,
};

/**
 * Timer 0 as `millis` and `micros` use it: counting up, with an interrupt as it overflows.
 * That of avr8js has an event for every count, which would leave no idle time to skip.
 */
class Timer0 {
  private divider = 0;
  private startCycle = 0;

  constructor(private readonly cpu: CPU) {
    cpu.readHooks[TCNT] = () => this.count;
    cpu.writeHooks[TCCRB] = (value) => this.selectClock(value);
    cpu.writeHooks[TIMSK] = (value) => cpu.updateInterruptEnable(OVERFLOW, value);
    cpu.writeHooks[TIFR] = (value) => {
      cpu.clearInterruptByFlag(OVERFLOW, value);
      return true;
    };
  }

  private get count(): number {
    if (this.divider === 0) return 0;
    return Math.floor((this.cpu.cycles - this.startCycle) / this.divider) % COUNTS;
  }

  private selectClock(control: number): void {
    this.divider = dividers[(control & CLOCK_SELECT_MASK) as keyof typeof dividers];
    this.startCycle = this.cpu.cycles;
    this.cpu.clearClockEvent(this.overflow);
    if (this.divider > 0) this.scheduleOverflow();
  }

  private scheduleOverflow(): void {
    const period = COUNTS * this.divider;
    this.cpu.addClockEvent(this.overflow, period - ((this.cpu.cycles - this.startCycle) % period));
  }

  private readonly overflow = (): void => {
    this.cpu.setInterruptFlag(OVERFLOW);
    this.scheduleOverflow();
  };
}

function refuse(): never {
  throw new Error('The firmware uses a timer in a way that the simulated Arduino lacks.');
}

/** Arduino's start-up code sets all three timers going, but only timer 0 is put to use. */
export function addTimers(cpu: CPU): void {
  new Timer0(cpu);
  cpu.writeHooks[TCNT] = refuse;
  for (const unused of [timer1Config, timer2Config]) {
    cpu.readHooks[unused.TCNT] = refuse;
    cpu.readHooks[unused.TIFR] = refuse;
    cpu.writeHooks[unused.TIMSK] = (value) => value !== 0 && refuse();
  }
}
