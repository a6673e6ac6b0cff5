import { isRecord, parsedIfJson, toNumber, toWord } from '../../base/values/decode';
import { integerIn, nameKey, numberIn } from '../../base/values/readers';
import { usualKeyName } from '../../display/inputs/key-names';
import { RemoteHold } from './remote-hold';
import { COMMANDS, type MenuCommand, type MenuSettings } from './settings';

/** A key, or clicks of a knob with clockwise positive. 0 only keeps an open menu from closing. */
export type Gesture = MenuCommand | number;

type Fields = Record<string, unknown>;

const MOST_CLICKS = 1000;
// Aqara's knob has one word for both ways, and gives the angle since its last message.
const ANGLE = 'action_rotation_angle_speed';
const DEGREES_A_CLICK = 12;

const readDelta = integerIn(-MOST_CLICKS, MOST_CLICKS);
const readAngle = numberIn(-MOST_CLICKS * DEGREES_A_CLICK, MOST_CLICKS * DEGREES_A_CLICK);

/** Finds the gestures in a controller's events, in plain words, and in a remote's `{action}`. */
export class Gestures {
  private readonly byWord = new Map<string, Gesture>();
  private readonly remoteHold?: RemoteHold;
  /** The place of an enter key that is down, while the press may yet be short or long. */
  private undecidedKey?: string;

  constructor(private readonly settings: MenuSettings) {
    // Where a word stands twice, the later wins.
    for (const command of COMMANDS) this.bind([command], command);
    for (const command of [...COMMANDS].reverse()) this.bind(settings[`${command}Keys`], command);
    this.bind(settings.counterclockwiseKeys, -1);
    this.bind(settings.clockwiseKeys, 1);
    if (settings.holdGoesBack) this.remoteHold = new RemoteHold(settings.enterKeys);
  }

  take(topic: unknown, payload: unknown): Gesture | undefined {
    const fields = parsedIfJson(payload);
    if (!isRecord(fields)) return this.fromWord(payload) ?? this.fromWord(topic);
    if (topic === 'key') return this.fromKey(fields);
    return topic === 'encoder' ? this.fromEncoder(fields) : this.fromRemote(fields);
  }

  /** Forgets a press whose end has not come. */
  reset(): void {
    this.undecidedKey = undefined;
  }

  private bind(words: readonly string[], gesture: Gesture): void {
    for (const word of words) this.byWord.set(nameKey(word), gesture);
  }

  private boundTo(word: unknown): Gesture | undefined {
    return this.byWord.get(nameKey(toWord(word) ?? ''));
  }

  private fromWord(word: unknown): Gesture | undefined {
    const bound = this.boundTo(word);
    const phase = this.remoteHold?.take(toWord(word) ?? '');
    if (phase === 'hold') return bound ?? 'back';
    return phase === 'rest' ? 0 : bound;
  }

  private fromRemote({ action, [ANGLE]: angle }: Fields): Gesture | undefined {
    const gesture = this.fromWord(action);
    if (typeof gesture !== 'number' || toNumber(angle) === undefined) return gesture;
    return gesture * Math.round(readAngle(angle, `payload.${ANGLE}`) / DEGREES_A_CLICK);
  }

  private fromEncoder({ encoder, delta }: Fields): Gesture | undefined {
    if (this.settings.encoder !== undefined && encoder !== this.settings.encoder) return undefined;
    const clicks = readDelta(delta, 'payload.delta');
    // A knob slips as it is pressed, and enter would then go to the item beside the one meant.
    return this.undecidedKey ? 0 : clicks;
  }

  private fromKey({ name, row, column, action, cancelled }: Fields): Gesture | undefined {
    // A key that is given a name keeps its place in the menu.
    const place = usualKeyName(toNumber(row) ?? 0, toNumber(column) ?? 0);
    const gesture = this.boundTo(name) ?? this.boundTo(place);
    if (gesture === 'enter' && this.settings.holdGoesBack) {
      return this.fromEnterKey(place, cancelled ? 'cancelled' : action);
    }
    const repeats = gesture !== 'enter' && gesture !== 'back';
    return action === 'down' || (action === 'repeat' && repeats) ? gesture : undefined;
  }

  private fromEnterKey(place: string, action: unknown): Gesture | undefined {
    if (action === 'down') {
      this.undecidedKey = place;
      return 0;
    }
    if (place !== this.undecidedKey) return undefined;
    this.reset();
    if (action === 'hold') return 'back';
    return action === 'up' ? 'enter' : undefined;
  }
}
