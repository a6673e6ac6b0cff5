import assert from 'node:assert/strict';
import { ScreenDraft } from '../../../../lib/apps/preview/screen-draft';
import { LOOKS } from '../../../../lib/apps/templates/formats/settings';
import { readTemplateSettings } from '../../../../lib/apps/templates/settings';
import { toPlainDigits } from '../../../../lib/text/big-digits';

const NOON = Date.UTC(2026, 5, 14, 12);
const SERVER = { messages: [], values: [], now: NOON, locale: 'en-GB', timeZone: 'Asia/Tokyo' };
const double = async (_source, _message, value) => value * 2;

async function draftOf(saved, view = {}) {
  const draft = await ScreenDraft.of(readTemplateSettings(saved), { ...SERVER, ...view }, double);
  return Object.assign(draft, { text: toPlainDigits(draft.payloadAt(NOON).text) });
}
const came = (...messages) => ({ messages: messages.map((message) => ({ at: 0, message })) });
const withFormat = (format) => ({ template: '{{v}}', formats: [{ name: 'v', ...format }] });

describe("a screen's draft", () => {
  it('has a sample for every look', async () => {
    const drafts = await Promise.all(
      LOOKS.map((show) => draftOf(withFormat({ show, width: show === 'bar' ? 5 : '' }))),
    );
    assert.deepEqual(
      drafts.map(({ text }) => text).join('|'),
      '21.5|21.5|21.5|███  |▁▂▂▄▆█▅▃|12:34|12:34|12:34|20:55|14 Jun|5 min ago|:partly_cloudy:',
    );
  });

  for (const [format, text] of [
    [{ unit: 'W', autoPrefix: true }, '2.35 kW'],
    [{ show: 'countdown', factor: 60 }, '12:34'],
    [{ show: 'bar', factor: 100, min: -5, max: 0, width: 5 }, '███  '],
    [{ map: [{ when: 'on', text: 'Open' }] }, 'Open'],
    [{ expression: '$value * 2' }, '43'],
    [{ expression: '$value * $env("X")' }, '21.5'],
  ]) {
    it(`suits its sample to ${JSON.stringify(format)}`, async () => {
      const draft = await draftOf(withFormat(format));
      assert.deepEqual([draft.text, draft.sampled], [text, ['v']]);
    });
  }

  it("takes recent messages, however old, then the running node's values, then samples", async () => {
    const values = ['a', 'flow.b'].map((name) => ({ name, samples: [7], at: 0 }));
    const draft = await draftOf(
      { template: '{{a}} {{flow.b}} {{c}}', staleAfter: 1 },
      { ...came({ topic: 'a', payload: 1 }), values },
    );
    assert.deepEqual([draft.text, draft.sampled], ['1 7 21.5', ['c']]);
  });

  it("has the server's clock, but not its decimal mark", async () => {
    const { text } = await draftOf(
      { template: '{{weekday.long}} {{time}} {{v}}' },
      { locale: 'de' },
    );
    assert.equal(text, 'Sonntag 21:00 21.5');
  });

  it('tells what a real message would be refused for', async () => {
    const draft = await draftOf(withFormat({ show: 'bar' }), came({ topic: 'v', payload: 'idle' }));
    assert.match([...draft.problems][0], /\{\{v\}\} cannot be "idle"/);
  });

  it('is hidden by a real value only', async () => {
    const saved = { template: 'Washing', showWhile: { name: 'power', when: '> 50' } };
    const drafts = [await draftOf(saved), await draftOf(saved, came({ payload: { power: 0 } }))];
    assert.deepEqual(
      drafts.map((draft) => draft.isHiddenAt(NOON)),
      [false, true],
    );
  });
});
