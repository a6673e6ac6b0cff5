import assert from 'node:assert/strict';
import fc from 'fast-check';
import { definitions } from '../../nodes/editor';
import released from '../fixtures/flow-0.1.0.json';
import { EXAMPLE_NAMES, readExample } from '../support/watched-flow';

/** The settings that the editor marks as bad. */
function badSettings(node) {
  return Object.entries(definitions[node.type].defaults)
    .filter(([, { validate }]) => validate && validate.call(node) !== true)
    .map(([name]) => name);
}

function pathsIn(value, path) {
  const parts = typeof value === 'object' && value ? Object.entries(value) : [];
  return [path, ...parts.flatMap(([key, part]) => pathsIn(part, [...path, key]))];
}

function withVariables(node, paths) {
  const copy = structuredClone(node);
  for (const path of paths) {
    const parent = path.slice(0, -1).reduce((part, key) => part?.[key], copy);
    if (typeof parent === 'object') parent[path.at(-1)] = '${VALUE}';
  }
  return copy;
}

const GOOD_NODES = [...released, ...EXAMPLE_NAMES.flatMap(readExample)]
  .filter(({ type }) => type in definitions)
  .map((node) => {
    const names = Object.keys(definitions[node.type].defaults);
    return { node, paths: names.flatMap((name) => pathsIn(node[name], [name])) };
  });

const DIGIT = { grid: 1, segments: '11 12 13 14 15 16 17' };
const NUMBER = { type: 'number', label: 'Heat' };

const CASES = [
  ['bridge', { port: '${VFD_PORT}' }, []],
  ['bridge', { port: '$(VFD_PORT)', baud: 12 }, ['baud']],
  ['bridge', { port: 'tcp://${HOST}:2000' }, ['port']],
  ['bridge', { baud: '${BAUD}' }, ['port']],
  ['m66004', { csPin: '${CS}', clockPin: 4 }, []],
  ['m66004', { csPin: 5, clockPin: '${CLOCK}' }, []],
  ['ml9204', { csPin: '${CS}', clockPin: '${CLOCK}', dataPin: 4, intPin: 2, resetPin: 5 }, []],
  ['m66004', { csPin: '${CS}', clockPin: 'four' }, ['clockPin']],
  ['m66004', { csPin: '${CS}', clockPin: 4, dataPin: 4 }, ['dataPin']],
  ['m66004', { offset: '${OFFSET}', digits: 99 }, ['digits']],
  ['m66004', { digits: '${DIGITS}', symbolNames: [{ name: 'rec', grid: 9, dots: '1' }] }, []],
  ['ml9204', { keyNames: [{ row: '${ROW}', column: 1, name: '${KEY}' }] }, []],
  ['ml9204', { keyNames: [{ row: '${ROW}', column: 99, name: 'ok' }] }, ['keyNames']],
  [
    'msm9223',
    {
      segmentMap: [DIGIT, { grid: 2, segments: '${OUTPUTS}' }],
      symbolNames: [{ name: 'rec', grid: 1, segments: '1' }],
    },
    [],
  ],
  ['screen', { template: '${TEMPLATE}', formats: [{ name: 'a' }, { name: 'b' }] }, []],
  ['screen', { template: '${TEMPLATE}', formats: [{ name: 'a', width: 0 }] }, ['formats']],
  ['screen', { showWhile: { name: '${NAME}', when: 'on' }, formats: [{ name: 'a' }] }, []],
  ['screen', { template: '{{a}} {{', formats: [{ name: 'a' }] }, ['template']],
  ['screen', { hours: '${HOURS}', formats: [{ name: 'a' }] }, ['formats']],
  ['menu', { items: [{ label: '${LABEL}' }], rows: 3 }, ['rows']],
  [
    'menu',
    {
      items: [
        { ...NUMBER, min: '${MIN}', max: -5 },
        { ...NUMBER, min: 200, max: '${MAX}' },
      ],
    },
    [],
  ],
  ['menu', { items: [{ label: '${LABEL}' }, { ...NUMBER, step: 0 }] }, ['items']],
  [
    'menu',
    {
      items: [
        { type: 'submenu', label: '${ROOM}' },
        { label: 'On', parent: 'Hall' },
      ],
    },
    [],
  ],
  ['homeassistant', { deviceId: '${ID}', baseTopic: '#' }, ['baseTopic']],
];

describe('environment variables in a form', () => {
  for (const [type, settings, bad] of CASES) {
    it(`marks ${bad.join() || 'nothing'} in ${JSON.stringify(settings)}`, () => {
      assert.deepEqual(badSettings({ type: `vfd-${type}`, ...settings }), bad);
    });
  }

  it('may stand for any one setting, line or cell', () => {
    for (const { node, paths } of GOOD_NODES) {
      for (const path of paths) {
        assert.deepEqual(badSettings(withVariables(node, [path])), [], `${node.type} ${path}`);
      }
    }
  });

  it('may stand for several at once', () => {
    const nodes = fc
      .constantFrom(...GOOD_NODES)
      .chain(({ node, paths }) => fc.subarray(paths).map((some) => withVariables(node, some)));
    fc.assert(
      fc.property(nodes, (node) => assert.deepEqual(badSettings(node), [])),
      { seed: 1, numRuns: 100 },
    );
  });
});
