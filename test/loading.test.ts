import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { EDITOR_GLOBAL } from '../scripts/build/editor-bundle';
import { NODE_FILES, ROOT } from '../scripts/project';

const SMALL_ICU = ['--require', './test/support/small-icu.cjs'];
// As on Node.js 22.0 to 22.11.
const NO_REQUIRE_OF_ES_MODULES = ['--no-experimental-require-module'];

/** The value of an expression in a Node.js of its own. */
function evaluate(flags, expression) {
  const words = [...flags, '--print', `JSON.stringify(${expression})`];
  return JSON.parse(execFileSync(process.execPath, words, { cwd: ROOT, encoding: 'utf8' }));
}

describe('the built package', () => {
  for (const [host, flags] of [
    ['where require loads no ES module', NO_REQUIRE_OF_ES_MODULES],
    ['with small-icu', SMALL_ICU],
  ]) {
    it(`loads every node and spells text ${host}`, () => {
      const files = Object.values(NODE_FILES);
      const [exported, spelt] = evaluate(
        flags,
        `[
          ${JSON.stringify(files)}.map((file) => typeof require('./' + file)),
          require('./dist/lib/text/split-text')
            .splitPlainText('Bjo\\u0308rk Жук', (character) => character <= '~')
            .map(({ character }) => character).join(''),
        ]`,
      );
      assert.deepEqual([exported, spelt], [files.map(() => 'function'), 'Bjork Zhuk']);
    });
  }

  it('reads Windows-1252 with small-icu', () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    assert.equal(
      evaluate(
        SMALL_ICU,
        `require('./dist/lib/base/values/bytes').decodeBytes(Uint8Array.of(${bytes}))`,
      ),
      new TextDecoder('windows-1252').decode(bytes, { stream: true }),
    );
  });

  it('says why small-icu has no German', () => {
    const refusal = `(() => {
      try {
        require('./dist/lib/apps/templates/settings').readTemplateSettings({ locale: 'de' });
      } catch (error) {
        return error.message;
      }
    })()`;
    assert.match(evaluate(SMALL_ICU, refusal), /locale cannot be "de".*full ICU data/);
  });

  it("carries any-ascii's licence with its tables", () => {
    const read = (path) => readFileSync(join(ROOT, path), 'utf8');
    assert.ok(
      read('dist/lib/text/transliterate.js').includes(read('node_modules/any-ascii/LICENSE')),
    );
  });

  it("defines the editor's nodes without Intl.Segmenter", () => {
    const bundle = readFileSync(join(ROOT, 'resources/editor.js'), 'utf8');
    const script = `delete Intl.Segmenter;\n${bundle}\n${EDITOR_GLOBAL}.definitions`;
    const definitions = runInNewContext(script, { TextDecoder, TextEncoder });
    assert.deepEqual(Object.keys(definitions).sort(), Object.keys(NODE_FILES).sort());
  });
});
