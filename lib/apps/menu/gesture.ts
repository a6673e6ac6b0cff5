import { isRecord, toJson, toNumber, toWord } from '../../base/values/decode';
import { integerIn, nameKey } from '../../base/values/readers';
import { usualKeyName } from '../../display/inputs/keys';
import { COMMANDS, type Command, type MenuSettings } from './settings';

/** A key, or detents of a knob with clockwise positive. */
export type Gesture = Command | number;

const readDelta = integerIn(-1000, 1000);

function commandFor(word: string | undefined, settings: MenuSettings): Command | undefined {
  const key = nameKey(word ?? '');
  const isBound = (command: Command): boolean =>
    settings[`${command}Keys`].map(nameKey).includes(key);
  return COMMANDS.find(isBound) ?? COMMANDS.find((command) => command === key);
}

function fromKey(
  { name, row, column, action }: Record<string, unknown>,
  settings: MenuSettings,
): Gesture | undefined {
  // A key that is given a name keeps its place in the menu.
  const place = usualKeyName(toNumber(row) ?? 0, toNumber(column) ?? 0);
  const command = commandFor(toWord(name), settings) ?? commandFor(place, settings);
  const repeats = command === 'up' || command === 'down';
  return action === 'down' || (action === 'repeat' && repeats) ? command : undefined;
}

/** From a controller's event, a plain word, or a remote's `{action}`. */
export function gestureOf(
  topic: unknown,
  payload: unknown,
  settings: MenuSettings,
): Gesture | undefined {
  const fields = toJson(payload) ?? payload;
  if (!isRecord(fields))
    return commandFor(toWord(payload), settings) ?? commandFor(toWord(topic), settings);
  if (topic === 'key') return fromKey(fields, settings);
  if (topic !== 'encoder') return commandFor(toWord(fields.action), settings);
  const isOurs = settings.encoder === undefined || fields.encoder === settings.encoder;
  return isOurs ? readDelta(fields.delta, 'payload.delta') : undefined;
}
