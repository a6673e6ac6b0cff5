// Answers for the chips. It runs at real-time priority on the only processor, so each traced edge
// stops the link until the answer is on the pin. A mark in its trace presses a key or turns a knob.
import { openSync, readFileSync, writeSync } from 'node:fs';
import { findDevice, HEADER } from './kernel';
import { Trace } from './trace';
import { TracedPins } from './traced-pins';

const device = findDevice(HEADER);
const pins = new TracedPins(device.firstLine);
const trace = new Trace('player', { waits: true });
const sockets = new Map();
const lines = new Map();

/** gpio-sim has one `pull` for the host's resistor and the chip's output, so the two are kept apart here. */
class AnswerLine {
  private readonly file;
  private resistor = 0;
  private level;

  constructor(private readonly pin) {
    this.file = openSync(device.pullFile(pin), 'w');
  }

  /** The host has made it an input, and with that has set its resistor if it wants one. */
  noteResistor() {
    this.resistor = readFileSync(device.pullFile(this.pin), 'ascii').includes('up') ? 1 : 0;
    this.level = undefined;
  }

  update() {
    const level = pins.isOutput(this.pin) ? 0 : (this.chipsLevel() ?? this.resistor);
    if (level !== this.level) writeSync(this.file, level ? 'pull-up' : 'pull-down', 0);
    this.level = level;
  }

  private chipsLevel() {
    for (const { pins, outputPins, emulator } of sockets.values()) {
      if (this.pin === pins.intPin) return Number(emulator.interrupt);
      if (outputPins.includes(this.pin) && emulator.output !== undefined) return emulator.output;
    }
    return undefined;
  }
}

function obey([chipId, action, ...values]) {
  if (action !== 'attach') return sockets.get(chipId).emulator.inputs[action](...values);
  sockets.set(chipId, pins.attach(chipId, ...values));
  for (const pin of pins.wiring.inputPins) if (!lines.has(pin)) lines.set(pin, new AnswerLine(pin));
}

trace.set('events/gpio/enable', 1);
writeSync(1, 'ready');
for (;;) {
  for (const event of trace.read()) {
    if (event.name === 'tracing_mark_write') obey(JSON.parse(event.text));
    else lines.get(pins.follow(event))?.noteResistor();
  }
  for (const line of lines.values()) line.update();
}
