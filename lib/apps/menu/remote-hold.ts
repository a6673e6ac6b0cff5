import { nameKey } from '../../base/values/readers';

const HOLD = ['hold', 'held', 'long'];
const PHASES = [...HOLD, 'single', 'short', 'press', 'push', 'click', 'release'];

const partsOf = (word: string): string[] => nameKey(word).split(/[\s_-]+/);

/** `button_1_hold` and `button_1_press_release` are of one button. `hold` names none. */
function buttonOf(word: string): string {
  return partsOf(word)
    .filter((part) => !PHASES.includes(part))
    .join(' ');
}

/** Follows the words that a remote sends about its enter button, to find each long press once. */
export class RemoteHold {
  private readonly buttons: string[];
  /** Only a remote that tells of the press goes on to repeat its hold. */
  private state: 'up' | 'down' | 'held' = 'up';

  constructor(enterWords: readonly string[]) {
    this.buttons = ['', 'enter', ...enterWords.map(buttonOf)];
  }

  /** `rest` is what follows in the same long press. Undefined is any other word. */
  take(word: string): 'hold' | 'rest' | undefined {
    if (!word || !this.buttons.includes(buttonOf(word))) return undefined;
    const parts = partsOf(word);
    const { state } = this;
    const isHold = parts.some((part) => HOLD.includes(part));
    if (parts.includes('release')) {
      this.state = 'up';
      return isHold || state === 'held' ? 'rest' : undefined;
    }
    if (!isHold) {
      this.state = parts.includes('press') && parts.every(isPlainPress) ? 'down' : 'up';
      return undefined;
    }
    if (state === 'down') this.state = 'held';
    return state === 'held' ? 'rest' : 'hold';
  }
}

/** `short_press` and `single_press` tell of a press that is over. */
function isPlainPress(part: string): boolean {
  return part !== 'short' && part !== 'single';
}
