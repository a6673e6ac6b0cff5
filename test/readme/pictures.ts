import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { element } from '../../lib/glass/svg/markup';
import { openBench } from '../support/bench';

export const fileOf = (path) => join(__dirname, '../..', path);

const LOOK_EVERY_MS = 50;
const THERMOSTAT = (value) => ({ screen: 'menu', priority: 1, text: ['Heat to', `[${value} °C]`] });

/** Each message, and the seconds until the next. */
const STORY = [
  [{ text: [':home: Living    21.5 °C', ':rain: Zürich       9 °C'] }, 2.5],
  [{ text: ['Sigur Rós - Hoppípolla (Takk...)', ''], bar: 30 }, 2],
  [{ bar: 34 }, 1],
  [{ bar: 38 }, 0.9],
  [
    {
      text: ['Power        2.35 kW', ''],
      sparkline: [2, 2, 3, 2, 1, 1, 2, 4, 7, 9, 8, 6, 7, 5, 3, 3, 4, 6, 8, 9],
    },
    2,
  ],
  [THERMOSTAT('21.0'), 0.8],
  [THERMOSTAT('21.5'), 0.4],
  [THERMOSTAT('22.0'), 1],
  [{ text: [':bell: Ding dong!', 'Front door'], notify: true, align: 'center', blink: true }, 2.4],
];

const openGlass = () => openBench('ml9204', { digits: 20 });

/** The pictures that follow each other, and the milliseconds at which each comes and goes. */
async function record(bench) {
  const frames = [];
  let now = 0;
  for (const [message, seconds] of STORY) {
    await bench.send(message);
    for (const end = now + seconds * 1000; now < end; now += LOOK_EVERY_MS) {
      const { svg } = bench.display.panel();
      if (svg !== frames.at(-1)?.svg) frames.push({ svg, from: now });
      frames.at(-1).to = now + LOOK_EVERY_MS;
      await bench.clock.advance(LOOK_EVERY_MS);
    }
  }
  return frames;
}

/** SMIL, since GitHub shows an SVG as an image, which runs no script. */
function shownBetween(content, { from, to }, length) {
  const animation = element('animate', {
    attributeName: 'display',
    values: 'none;inline;none',
    keyTimes: [0, from, to].map((time) => Number((time / length).toFixed(4))).join(';'),
    dur: `${length}ms`,
    calcMode: 'discrete',
    repeatCount: 'indefinite',
  });
  return element('g', { display: from === 0 ? 'inline' : 'none' }, animation + content);
}

async function drawMovingPicture() {
  const bench = await openGlass();
  const frames = await record(bench);
  await bench.send({ display: 'off' });
  const untitled = (svg) => svg.replace(/<title>[^]*<\/title>/, '');
  // Every frame is the dark glass with its lit dots last, so the glass is kept only once.
  const end = '</g></svg>';
  const glass = untitled(bench.display.panel().svg).slice(0, -end.length);
  await bench.close();
  const layers = frames.map((frame) => {
    const svg = untitled(frame.svg);
    assert.ok(svg.startsWith(glass) && svg.endsWith(end));
    const lit = svg.slice(glass.length, -end.length);
    return lit && shownBetween(lit, frame, frames.at(-1).to);
  });
  return glass + layers.join('') + end;
}

/** The glass after the first JSON in a page. */
async function drawResultOf(page) {
  const [, json] = /```json\s([^]*?)```/.exec(readFileSync(fileOf(page), 'utf8'));
  const bench = await openGlass();
  await bench.send(JSON.parse(json));
  const { svg } = bench.display.panel();
  await bench.close();
  return svg;
}

export const PICTURES = {
  'docs/images/moving.svg': drawMovingPicture,
  'docs/images/panel.svg': () => drawResultOf('README.md'),
};
