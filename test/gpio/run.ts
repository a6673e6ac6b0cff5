import { runInGuest } from '../../scripts/gpio-guest/boot';
import { NoGuest } from '../../scripts/gpio-guest/needs';

const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`;
const mocha =
  'node node_modules/mocha/bin/mocha.js --no-config --no-color --exit --timeout 60000 --slow 60000';

runInGuest({
  programs: ['link.guest', 'nodes.guest', 'chip-player'].map((name) => `test/gpio/${name}.ts`),
  command: `${mocha} guest/*.guest.js ${process.argv.slice(2).map(quoted).join(' ')}`,
}).then(
  (status) => (process.exitCode = status),
  (error) => {
    console.error(error instanceof NoGuest ? error.message : error);
    process.exitCode = 1;
  },
);
