import assert from 'node:assert/strict';
import { toBigDigits as big } from '../../../../lib/text/big-digits';
import { toPattern } from '../../../../lib/text/dots';
import { closeBenches, openBench } from '../../../support/bench';

const isLitAt = ({ dots }, row, column) => dots[row][column].some(Boolean);

describe('big digits', () => {
  afterEach(closeBenches);

  it('are two rows tall', async () => {
    const bench = await openBench('ml9204');
    await bench.send(big('2'));
    const cells = bench.panel.dots.map((row) => row.slice(0, 2).map(toPattern));
    assert.deepEqual(
      cells.flatMap(([left, right]) => left.map((line, index) => line + right[index])),
      [
        ...[
          '##########',
          '##########',
          '........##',
          '........##',
          '........##',
          '##########',
          '##########',
        ],
        ...[
          '##........',
          '##........',
          '##........',
          '##........',
          '##........',
          '##########',
          '##########',
        ],
      ],
    );
  });

  it("all fit in an ML9204's glyph slots, and read as their text", async () => {
    const bench = await openBench('ml9204');
    for (const text of ['-0.2:45', '67:89:31']) {
      await bench.send(big(text));
      assert.deepEqual([bench.panel.text[0], bench.warnings], [text, []]);
    }
  });

  it("leave the other row's text the room beside them", async () => {
    const bench = await openBench('ml9204');
    await bench.send([`${big('21')}°C`, 'Living room']);
    assert.deepEqual(bench.rows, [' 2  1°C', '      Living room']);
    await bench.send(['Out', `Temp ${big('7')}`]);
    assert.deepEqual(
      [bench.rows[0].trim().replace(/ +/g, ' '), bench.rows[1].slice(0, 4)],
      ['7 Out', 'Temp'],
    );
  });

  it('are centred as one', async () => {
    const bench = await openBench('ml9204', { align: 'center' });
    await bench.send(big('8'));
    assert.deepEqual(
      [0, 1].map((row) => [10, 11, 12, 13].map((column) => isLitAt(bench.panel, row, column))),
      Array(2).fill([false, true, true, false]),
    );
  });

  it('are plain on one row, on segments, and where they would not fit', async () => {
    for (const [id, settings] of [
      ['m66004'],
      ['msm9223'],
      ['ml9204', { rows: 1 }],
      ['ml9204', { digits: 9 }],
    ]) {
      const bench = await openBench(id, settings);
      await bench.send(big('1234'));
      assert.equal(bench.rows.join(''), '1234');
    }
  });
});
