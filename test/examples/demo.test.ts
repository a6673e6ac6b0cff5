import assert from 'node:assert/strict';
import { readExample, startWatched } from '../support/watched-flow';

describe('the demo flow in a real Node-RED', function () {
  this.timeout(90_000);
  let nodeRed;
  before(async () => (nodeRed = await startWatched(readExample('demo'))));
  after(() => nodeRed?.stop());

  it('lights every emulated chip, with no complaint', async () => {
    await nodeRed.shows('msm9201', /^Now playing ♪ Björk/);
    await nodeRed.shows('msm9005', /^Alarm 06:30/);
    await nodeRed.shows('msm9223', /^21\.5 °C/);
    await nodeRed.shows('m66004', /Hello ♥/);
    await nodeRed.shows('customer-display', /^Café crème *\|Total 3\.20 €/);
    await nodeRed.shows('pt6302', /^Vol █{7}▌/);
    await nodeRed.shows('pt6311', /^DVD PLAY/);
    await nodeRed.shows('pt6312', /^PAUSE/);
    await nodeRed.shows('pt6315', /^TRACK 12/);
    await nodeRed.shows('futaba', /^Grüß ☀/);
    assert.deepEqual(nodeRed.complaints(), []);
  });

  it('shows a clock, sensors, a bar and a doorbell on one display', async () => {
    await nodeRed.shows('ml9204', /\d\d.\d\d.*\|.*21\.5°C.*8\.0°C/);
    await nodeRed.shows('ml9204', /Home battery *\|█{17}▏ {6}$/);
    await nodeRed.press('doorbell');
    await nodeRed.shows('ml9204', /🔔 Ding dong!/);
  });
});
