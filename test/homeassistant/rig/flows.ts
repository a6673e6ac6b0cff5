import assert from 'node:assert/strict';
import { LOOPBACK } from '../../../scripts/node-red/port';
import { readExample, startWatched, withWatchers } from '../../support/watched-flow';
import { becomes } from './becomes';

const EXAMPLE_DEVICE = 'home-assistant-device';
const EXAMPLE_DISPLAY = 'home-assistant-display';

const displayOf = (name) => (name === 'hall' ? EXAMPLE_DISPLAY : `${name}-display`);

/** A real Node-RED on the example, whose device is `hall`, and on the devices that tests add. */
export class Flows {
  private nodeRed;
  private readonly earlierComplaints = [];
  private complaintsTaken = 0;
  private readonly added = new Map();

  constructor(private readonly brokerPort) {}

  async start() {
    this.nodeRed = await startWatched(this.flow());
  }

  async stop() {
    await this.nodeRed?.stop();
    this.earlierComplaints.push(...(this.nodeRed?.complaints() ?? []));
    this.nodeRed = undefined;
  }

  /** Without a goodbye to the broker. */
  async crash() {
    process.kill(this.nodeRed.pid, 'SIGKILL');
    await this.stop();
  }

  /** Adds or changes each `{display, device}` by its name, or deletes it for null. */
  async deploy(changes, type = 'nodes') {
    for (const [name, change] of Object.entries(changes)) {
      if (change) this.added.set(name, change);
      else this.added.delete(name);
    }
    const starts = () => this.nodeRed.log().match(/Started (modified )?(flows|nodes)/g).length;
    const before = starts();
    const response = await fetch(`${this.nodeRed.url}/flows`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Node-RED-Deployment-Type': type },
      body: JSON.stringify(withWatchers(this.flow())),
    });
    assert.equal(response.status, 204);
    await becomes(starts, before + 1);
  }

  panel(name) {
    return this.nodeRed.panelsOf(displayOf(name)).at(-1);
  }

  /** The rows as they are now, trimmed and joined by `|`. */
  glass(name) {
    return this.panel(name)
      ?.rows.map((row) => row.trim())
      .join('|');
  }

  shows(name, expected) {
    return becomes(() => this.glass(name), expected, `the glass of ${name}`);
  }

  async simulate(name, simulate) {
    const response = await this.nodeRed.simulate(displayOf(name), simulate);
    assert.ok(response.ok, await response.text());
  }

  /** The warnings and errors since the last call. */
  takeComplaints() {
    const all = [...this.earlierComplaints, ...(this.nodeRed?.complaints() ?? [])];
    const fresh = all.slice(this.complaintsTaken);
    this.complaintsTaken = all.length;
    return fresh;
  }

  private flow() {
    const example = readExample('home-assistant');
    const model = example.find(({ id }) => id === EXAMPLE_DEVICE);
    const devices = [...this.added.keys()].map((name) => `${name}-device`);
    const shared = example.map((node) => {
      if (node.type === 'mqtt-broker') return { ...node, broker: LOOPBACK, port: this.brokerPort };
      const isFromBroker = ['mqtt in', 'status'].includes(node.type);
      return isFromBroker ? { ...node, wires: [[...node.wires[0], ...devices]] } : node;
    });
    const added = [...this.added].flatMap(([name, { display, device }]) => {
      const id = `${name}-device`;
      const place = { z: model.z, x: 0, y: 0 };
      return [
        {
          ...model,
          name,
          deviceId: name,
          ...device,
          ...place,
          id,
          wires: [model.wires[0], [displayOf(name)]],
        },
        { version: 1, ...display, ...place, id: displayOf(name), wires: [[id], [id]] },
      ];
    });
    return [...shared, ...added];
  }
}
