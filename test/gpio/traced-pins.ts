import { chips } from '../../lib/chips';
import { readSettings } from '../../lib/display/settings';
import { Wiring } from '../support/arduino/wiring';

/** Plays the kernel's GPIO events on the wires to emulated chips. It knows nothing of the link. */
export class TracedPins {
  /** Every change of a pin, to 0, 1 or 'floating'. */
  edges = [];
  /** How often a line was set up as an input or an output, or given back. */
  setUps = 0;
  ns = 0;
  readonly wiring = new Wiring(() => this.ns);
  private readonly latches = new Map();
  private readonly outputs = new Set();
  private readonly drives = new Map();

  constructor(private readonly firstLine) {}

  attach(chipId, pins) {
    const chip = chips[chipId];
    const create = (report) => chip.createEmulator(report, readSettings(chip, {}));
    return this.wiring.attach(chipId, create, pins);
  }

  /** Returns the pin, if the event made it an input. */
  follow({ ns, name, text }) {
    this.ns = ns;
    const [line, verb, value] = text.split(/ +/);
    if (verb === 'get' || !name.startsWith('gpio_')) return undefined;
    const pin = name === 'gpio_free' ? Number(/line=(\d+)/.exec(text)[1]) : line - this.firstLine;
    if (verb === 'set') {
      this.latches.set(pin, Number(value));
    } else {
      this.setUps++;
      if (verb === 'out') this.outputs.add(pin);
      else this.outputs.delete(pin);
    }
    this.drive(pin, this.outputs.has(pin) ? this.latches.get(pin) : 'floating');
    return verb === 'in' ? pin : undefined;
  }

  isOutput(pin) {
    return this.outputs.has(pin);
  }

  private drive(pin, drive) {
    // The kernel also traces a level that is set again.
    if (drive === (this.drives.get(pin) ?? 'floating')) return;
    this.drives.set(pin, drive);
    this.edges.push({ pin, drive, ns: this.ns });
    this.wiring.drive([[pin, drive]]);
  }
}
