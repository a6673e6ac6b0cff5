import type { ReportViolation } from '../emulator';

/** Reports undefined memory on lit glass once, and again only after the glass has been clean. */
export class UndefinedWatch {
  private reported = false;

  constructor(private readonly report: ReportViolation) {}

  /** Takes the name of something undefined that is showing now, if anything is. */
  update(showing: string | undefined): void {
    if (showing !== undefined && !this.reported) {
      this.report(`The glass is lit with undefined ${showing}.`);
    }
    this.reported = showing !== undefined;
  }
}
