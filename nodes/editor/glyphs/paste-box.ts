import { messageOf } from '../../../lib/base/errors';
import { readPastedGlyphs, type PastedGlyph } from '../../../lib/text/paste/pasted-glyphs';

const WARNING_MS = 15_000;

/** Takes pasted glyphs, and says what became of them. */
export class PasteBox {
  private readonly input = $('<textarea rows="3" aria-label="Pattern" spellcheck="false">');
  private readonly error = $('<div class="vfd-error" role="alert">');
  private readonly notes = $('<div class="vfd-hint" role="status">');
  readonly element = $('<div>').append(this.input, this.error, this.notes);
  private isTaken = false;

  /** `isCorrection`: the text that gave the last glyphs has been typed in. */
  constructor(private readonly onRead: (glyphs: PastedGlyph[], isCorrection: boolean) => void) {
    this.input.attr('placeholder', 'Paste a pattern, a whole Arduino sketch or ESPHome YAML');
    this.input.on('input', () => this.read());
    this.input.on('paste', () => void (this.isTaken = false));
  }

  clear(): void {
    this.input.val('');
    this.isTaken = false;
    this.say([], '');
  }

  private read(): void {
    const text = String(this.input.val());
    if (!text.trim()) return this.clear();
    try {
      const { glyphs, notes } = readPastedGlyphs(text);
      this.say(glyphs.length > 1 ? [`Found ${glyphs.length} glyphs.`, ...notes] : notes, '');
      this.onRead(glyphs, this.isTaken);
      this.isTaken = true;
    } catch (error) {
      this.say([], messageOf(error));
    }
  }

  private say(notes: string[], refusal: string): void {
    this.notes.empty().append(notes.map((note) => $('<div>').text(note)));
    this.error.text(refusal && `Not taken, so Done saves the drawing as it is. ${refusal}`);
    this.input.toggleClass('input-error', refusal !== '');
    // The form is gone after Done, and the refusal may have been on another tab.
    const done = this.element.closest('.red-ui-tray').find('#node-dialog-ok').off('.vfd-paste');
    if (refusal) done.on('click.vfd-paste', () => warn(refusal));
  }
}

function warn(refusal: string): void {
  const words = $('<p>').text(`The pasted pattern was not saved. ${refusal}`);
  RED.notify(words, { type: 'warning', timeout: WARNING_MS });
}
