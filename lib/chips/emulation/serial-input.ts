import type { Bit } from '../../base/frame';
import type { ReportViolation } from '../emulator';

/** A data pin as an input: it listens during one select, until the host fails to drive it. */
export class SerialInput {
  private listening = false;

  constructor(private readonly report: ReportViolation) {}

  open(): void {
    this.listening = true;
  }

  /** Returns whether the frame was heard to its end. */
  close(): boolean {
    const wasListening = this.listening;
    this.listening = false;
    return wasListening;
  }

  accepts(data: Bit | undefined): data is Bit {
    if (this.listening && data === undefined) {
      this.listening = false;
      this.report('The data pin was clocked into the chip while nothing drove it.');
    }
    return this.listening;
  }
}
