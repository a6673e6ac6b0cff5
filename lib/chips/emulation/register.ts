/** A register that holds rubbish from power-on until it is first set. */
export class Register<Value> {
  private current: Value;
  private written = false;

  constructor(
    /** As violations give it. */
    readonly name: string,
    private readonly rubbish: Value,
  ) {
    this.current = rubbish;
  }

  get value(): Value {
    return this.current;
  }

  get defined(): boolean {
    return this.written;
  }

  set(value: Value): void {
    this.current = value;
    this.written = true;
  }

  scramble(): void {
    this.current = this.rubbish;
    this.written = false;
  }
}
