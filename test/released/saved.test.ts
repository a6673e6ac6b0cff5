import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Menu } from '../../lib/menu/menu';
import { readMenuSettings } from '../../lib/menu/settings';
import { readTemplateSettings } from '../../lib/templates/settings';
import { Template } from '../../lib/templates/template';
import { definitions } from '../../nodes/editor';
import context from '../fixtures/context-0.1.0.json';
import released from '../fixtures/flow-0.1.0.json';
import { CHIP_IDS, closeBenches, LETTER_F_DOTS, openBench } from '../support/bench';
import { serveOnTcp } from '../support/board/live-board';
import { SimulatedBoard } from '../support/board/simulated-board';
import { lastRows, loadFlow, unloadFlow, until } from '../support/flow';
import { ManualClock } from '../support/manual-clock';

// These files are what users have saved. Add one for a new release, and never change an old one.
const FIXTURES = join(__dirname, '../fixtures');
const FLOWS = readdirSync(FIXTURES)
  .filter((file) => file.startsWith('flow-'))
  .map((file) => [file, JSON.parse(readFileSync(join(FIXTURES, file), 'utf8'))]);

describe('what a release has saved', function () {
  this.timeout(90_000);
  let server;
  afterEach(async () => {
    await unloadFlow();
    await closeBenches();
    await server?.stop();
    server = undefined;
  });

  it('is in a fixture, for every node and every setting', () => {
    const nodes = FLOWS.flatMap(([, flow]) => flow);
    for (const [type, { defaults }] of Object.entries(definitions)) {
      const saved = nodes.filter((node) => node.type === type).flatMap(Object.keys);
      assert.deepEqual(
        Object.keys(defaults).filter((name) => !saved.includes(name)),
        [],
        type,
      );
    }
  });

  for (const [file, saved] of FLOWS) {
    it(`still has every setting of ${file} in its form`, () => {
      for (const { type, ...node } of saved.slice(1)) {
        const known = ['id', 'z', 'x', 'y', 'wires', ...Object.keys(definitions[type].defaults)];
        assert.deepEqual(
          Object.keys(node).filter((name) => !known.includes(name)),
          [],
          type,
        );
      }
    });

    it(`runs ${file} on a bridge`, async () => {
      server = await serveOnTcp(new SimulatedBoard({ baud: 1_000_000 }));
      const flow = await loadFlow(
        saved.slice(1).map((node) => {
          if (node.type === 'vfd-bridge') return { ...node, port: server.url };
          return { ...node, z: 'tab', wires: [[], [`${node.id}-out`]] };
        }),
      );
      for (const id of saved.map((node) => node.id).filter((id) => CHIP_IDS.includes(id))) {
        flow.send(id, { text: '1', symbols: { alarm: true } });
        await until(() => lastRows(flow[`${id}-out`])[0]?.endsWith(' 1'), 60_000);
        const { brightness, symbols } = flow[`${id}-out`].at(-1).payload;
        assert.deepEqual([brightness, symbols.alarm], [60, true]);
      }
      assert.deepEqual(flow.caught, []);
    });
  }

  it('is refused by an older release, which says to update', async () => {
    const flow = await loadFlow([{ id: 'vfd', type: 'vfd-m66004', version: 2, wires: [] }]);
    assert.match((await until(() => flow.caught[0])).error.message, /update the package/);
  });

  it("brings a display's context back", async () => {
    const bench = await openBench('m66004', {}, { restore: context.display });
    const { rows, dots, brightness, ports, symbols } = bench.panel;
    assert.deepEqual(
      [rows, dots[0][0], brightness, ports, symbols],
      [['▯ 21.5°     ██▌ '], LETTER_F_DOTS, 40, 1, { 2: 1 }],
    );
    await bench.clock.advance(10_000);
    assert.deepEqual([bench.rows, bench.warnings], [['Gone'], []]);
  });

  it('brings the values of a screen and a menu back', () => {
    const settingsOf = (id) => released.find((node) => node.id === id);
    const template = new Template(readTemplateSettings(settingsOf('screen')));
    template.restore(context.screen);
    assert.equal(template.textAt(Date.UTC(2026, 5, 14, 12)), '14:00 21,5 ██  ');

    const pages = [];
    const outlets = { show: (_payload, page) => pages.push(page) };
    new Menu(readMenuSettings(settingsOf('menu')), new ManualClock(), outlets, context.menu).take(
      '',
      'enter',
    );
    assert.equal(pages[0].value, '22.5 °C');
  });
});
