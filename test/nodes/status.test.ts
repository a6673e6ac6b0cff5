import assert from 'node:assert/strict';
import { toBigDigits } from '../../lib/text/big-digits';
import { ICONS } from '../../lib/text/font';
import { StatusLine, statusTextOf } from '../../nodes/common/status';

function shown(text) {
  let status;
  new StatusLine({ status: (given) => (status = given) }).show(text);
  return status.text;
}

describe('a status', () => {
  for (const [what, text, expected] of [
    ['keeps an icon that needs no emoji font', '☀️ 21.5°C', '☀ 21.5°C'],
    ['names another icon', 'Door 🔒', 'Door :lock:'],
    ['leaves icons out where names would hide the text', '🌡 21.5°C 💧 40%', '21.5°C 40%'],
    ['names icons that are all there is', '🌡💧🔒', ':thermometer::drop…'],
    ['marks a glyph of your own, and a foreign emoji', '▯ 21 🎉', '◆ 21 ◆'],
    ['has plain digits for big ones', toBigDigits('12:30'), '12:30'],
    ['leaves other text as it is', 'Grüße Привет 5 €', 'Grüße Привет 5 €'],
  ]) {
    it(what, () => assert.equal(shown(text), expected));
  }

  it('shows every icon with no emoji and no empty box', () => {
    for (const [name, icon] of ICONS) {
      assert.match(shown(icon), /^(:\w+:|[^▯▭\p{Emoji_Presentation}\u{10000}-\u{10ffff}])$/u, name);
      assert.equal(shown(statusTextOf(`:${name}:`)), shown(icon));
    }
  });
});

describe('the status of a node that has closed', () => {
  it("leaves its successor's alone when a late write fails", () => {
    const texts = [];
    const status = new StatusLine({ status: ({ text }) => texts.push(text) });
    status.show('ready');
    status.close();
    status.showError(new Error('late'));
    assert.deepEqual(texts, ['ready']);
  });
});
