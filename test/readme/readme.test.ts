import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileOf, PICTURES } from './pictures';

describe("the README's pictures", () => {
  for (const [path, draw] of Object.entries(PICTURES)) {
    it(`${path} is what the emulator draws`, async () => {
      const isCurrent = readFileSync(fileOf(path), 'utf8') === (await draw());
      assert.ok(isCurrent, 'Draw it again: npx tsx test/readme/draw.ts');
    });
  }
});
