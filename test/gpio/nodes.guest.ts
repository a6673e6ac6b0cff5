import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { startBareNodeRed } from './bare-node-red';
import { heldPins, holdings } from './kernel';
import { BUS_PINS, Rig, until } from './rig';

const TEXT_PINS = { ...BUS_PINS, resetPin: 6 };
const KEY_PINS = { ...BUS_PINS, csPin: 7, intPin: 13 };

const controller = (id, pins) => ({
  id,
  type: `vfd-${id}`,
  z: 'tab',
  x: 0,
  y: 0,
  bridge: 'pins',
  wires: [[], []],
  ...pins,
});
const BRIDGE = { id: 'pins', type: 'vfd-bridge', port: 'gpio' };
const TEXT_FLOW = [{ id: 'tab', type: 'tab' }, BRIDGE, controller('pt6302', TEXT_PINS)];
const KEY_FLOW = [...TEXT_FLOW, controller('ml9204', { ...KEY_PINS, powerCheck: false })];

describe('the nodes in Node-RED', () => {
  let nodeRed, rig, chip, atRest;

  async function show(text) {
    nodeRed.node('pt6302').receive({ payload: text });
    await until(() => chip.text() === text);
  }

  async function deploy(flow) {
    await nodeRed.deploy(flow);
    // Long enough for lines that were given back to be taken again, and a chip to be set up.
    await sleep(300);
  }

  before(async function () {
    this.timeout(600_000);
    nodeRed = await startBareNodeRed();
    rig = new Rig();
    chip = rig.wire('pt6302', TEXT_PINS);
    rig.wire('ml9204', KEY_PINS);
    atRest = await holdings();
  });
  after(() => rig.close());

  it('move no pin in a deploy, and keep the text', async () => {
    await deploy(TEXT_FLOW);
    await show('Before');
    const [edgeCount, setUps] = [rig.pins.edges.length, rig.pins.setUps];
    for (let count = 0; count < 3; count++) await deploy(TEXT_FLOW);
    assert.deepEqual(rig.pins.edges.slice(edgeCount), []);
    assert.equal(rig.pins.setUps, setUps);
    assert.equal(chip.text(), 'Before');
    await show('After');
  });

  it('leak nothing and let no output go in deploys while keys are watched', async () => {
    await deploy(KEY_FLOW);
    await sleep(1000);
    const [before, edgeCount] = [await holdings(), rig.pins.edges.length];
    for (let count = 0; count < 3; count++) await deploy(KEY_FLOW);
    assert.deepEqual(await holdings(), before);
    // Reads go on, so those three pins move, and the data pin is let go for each answer.
    const { csPin, clockPin, dataPin } = KEY_PINS;
    const isPartOfRead = ({ pin, drive }) =>
      pin === dataPin || (drive !== 'floating' && [csPin, clockPin].includes(pin));
    assert.deepEqual(
      rig.pins.edges.slice(edgeCount).filter((edge) => !isPartOfRead(edge)),
      [],
    );
  });

  it('give back the pins of a chip that a deploy removes', async () => {
    await deploy(TEXT_FLOW);
    await until(() => !heldPins().includes(KEY_PINS.csPin));
    assert.deepEqual(heldPins(), [4, 5, 6, 17, 18]);
    await show('Alone');
  });

  it('stop promptly, and leave no line, descriptor or thread', async () => {
    await deploy(KEY_FLOW);
    const start = performance.now();
    await nodeRed.stop();
    const tookMs = performance.now() - start;
    assert.ok(tookMs < 500, `It took ${tookMs} ms.`);
    assert.deepEqual(await holdings(), atRest);
  });
});
