import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeBenches } from '../support/bench';
import { drawPicture, pictureFileOf, RECIPES } from './pictures';
import { runExample } from './run-example';

/** Its own two rows, then one row with glyph RAM, and one row without. */
const CHIPS = [undefined, 'msm9201', 'msm9005'];
const GLASS = {
  'big-clock': ['18:42', '18:42', '18:42'],
  'kitchen-timer': ['Timer|5:00', 'Timer 5:00', 'Timer 5:00'],
  'media-player': [
    'Clair de lune - Debussy|▶ 1:23 / 5:02',
    'Clair de lune - Debussy ▶ 1:23 / 5:02',
    'Clair de lune - Debussy > 1:23 / 5:02',
  ],
  'shelly-washer': ['🧺 Washing|1.87 kW', '🧺 Washing 1.87 kW', 'Washing 1.87 kW'],
  'tasmota-meter': [
    'Power 2.35 kW|Today 6.4 kWh',
    'Power 2.35 kW Today 6.4 kWh',
    'Power 2.35 kW Today 6.4 kWh',
  ],
  'weather-forecast': [
    '🌧 18°C, 58% rain|Sunset 21:19',
    '🌧 18°C, 58% rain Sunset 21:19',
    "Rain 18'C, 58% rain Sunset 21:19",
  ],
  'zigbee-door-climate': [
    'Door Open ◧|21.4°C 💧 48%',
    'Door Open ◧ 21.4°C 💧 48%',
    "Door Open   21.4'C   48%",
  ],
};

async function open(name, chipId?) {
  const example = await runExample(name, chipId);
  const shows = (text) => {
    assert.equal(example.bench.panel.text.filter(Boolean).join('|'), text);
    assert.deepEqual(example.bench.warnings, []);
  };
  return { ...example, shows };
}

describe('the cookbook', () => {
  afterEach(closeBenches);

  for (const name of RECIPES) {
    it(`${name} reads right on two rows, on one, and with no glyph RAM`, async () => {
      for (const [index, chipId] of CHIPS.entries())
        (await open(name, chipId)).shows(GLASS[name][index]);
    });

    it(`${name} is on the page, with a picture that is current`, async () => {
      const page = readFileSync(join(__dirname, '../../docs/cookbook.md'), 'utf8');
      assert.ok(page.includes(`/cookbook/${name}.svg)`) && page.includes(`/${name}.json)`));
      const isCurrent = readFileSync(pictureFileOf(name), 'utf8') === (await drawPicture(name));
      assert.ok(isCurrent, 'Run npx tsx test/cookbook/draw.ts');
    });
  }

  it("the meter passes over Tasmota's other topics, and goes stale", async () => {
    const { press, wait, shows } = await open('tasmota-meter');
    await press('low', (message) => ({
      ...message,
      payload: Buffer.from(JSON.stringify(message.payload)),
    }));
    await press('low', () => ({ topic: 'tele/meter/LWT', payload: 'Offline' }));
    await press('low', () => ({ topic: 'tele/meter/STATE', payload: { POWER: 'ON' } }));
    shows('Power 180 W|Today 6.6 kWh');
    await wait(661);
    shows('Power --|Today --');
  });

  it('the door closes, and other Zigbee devices change nothing', async () => {
    const { press, shows } = await open('zigbee-door-climate');
    await press('closed');
    await press('open', () => ({
      topic: 'zigbee2mqtt/front_door_2',
      payload: { contact: false, temperature: 3 },
    }));
    shows('Door Closed 🚪|21.4°C 💧 48%');
  });

  it('the washer covers the clock only while it draws power', async () => {
    const { press, wait, shows } = await open('shelly-washer');
    await wait(7);
    shows('🧺 Washing|1.87 kW');
    await press('done');
    shows('18:42');
  });

  it('the song counts on from when its position was measured, and holds in a pause', async () => {
    const { press, wait, shows } = await open('media-player');
    await wait(10);
    shows('Clair de lune - Debussy|▶ 1:33 / 5:02');
    await press('pause');
    await wait(20);
    shows('Clair de lune - Debussy|⏸ 1:37 / 5:02');
    await press('play', (message) => {
      const { attributes } = message.data.new_state;
      attributes.media_position_updated_at = '2026-06-14T17:41:30.004512+00:00';
      delete attributes.media_artist;
      return message;
    });
    shows('Clair de lune - --|▶ 2:23 / 5:02');
    await press('stop');
    shows('');
  });

  it('the timer rings at its end, and not when it is cancelled', async () => {
    const { press, wait, shows } = await open('kitchen-timer');
    await wait(61);
    shows('Timer|3:59');
    await press('cancel');
    await wait(1);
    shows('');
    await press('ten');
    await wait(10);
    shows('🔔 Time is up');
  });

  it('the clock fills both rows, and ticks', async () => {
    const { bench, wait, shows } = await open('big-clock');
    assert.ok(bench.panel.dots[1].flat().some(Boolean));
    await wait(60);
    shows('18:43');
  });
});
