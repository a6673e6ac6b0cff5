import type { LongRow } from '../../../lib/apps/preview/long-rows';
import { messageOf } from '../../../lib/base/errors';
import type { Message } from '../../../lib/base/message';
import type { Overflow } from '../../../lib/display/messages/style';
import type { PreviewRequest } from '../../admin/views';
import { fetchPreview } from '../server';
import { say, showGlass } from '../widgets';
import { displaysWiredTo, likelyDisplayFor, type FlowDisplay } from './wired-displays';

const OUTCOMES: Record<Overflow, string> = {
  scroll: 'it scrolls',
  bounce: 'it bounces',
  wrap: 'it wraps',
  cut: 'its end is cut off',
};

function wordsFor({ row, needs, has, overflow }: LongRow): string {
  return `Row ${row} needs ${needs} cells and has ${has}, so ${OUTCOMES[overflow]}.`;
}

/** The glass of the display that a node is wired to, for that node's form. */
export class WiredGlass {
  readonly element = $('<div class="vfd-wired-glass">');
  private readonly picture = $('<div class="vfd-glass vfd-preview">');
  private readonly warning = $('<div class="vfd-warning" role="status">');
  private display: FlowDisplay;
  private payload?: Message;
  private isDrawing = false;

  constructor(nodeId: string) {
    const wired = displaysWiredTo(nodeId);
    this.display = wired.at(0) ?? likelyDisplayFor(nodeId);
    const caption = $('<div class="vfd-hint vfd-caption">');
    if (wired.length > 1) caption.append('On ', this.chooser(wired));
    else if (wired.length) caption.text(`On ${this.display.name}.`);
    else caption.text(`On ${this.display.name}, until this node is wired to a display.`);
    this.element.append(this.picture, caption, this.warning);
  }

  /** Draws a display's payload on an empty glass. A text that would move stands at its start. */
  show(payload: Message): void {
    if (JSON.stringify(payload) === JSON.stringify(this.payload)) return;
    this.payload = payload;
    void this.draw();
  }

  private chooser(wired: FlowDisplay[]): JQuery {
    const select = $('<select aria-label="Display">');
    for (const [index, { name }] of wired.entries()) {
      $('<option>').val(index).text(name).appendTo(select);
    }
    return select.on('change', () => {
      this.display = wired[Number(select.val())];
      void this.draw();
    });
  }

  /** One request is under way at a time, so what changes meanwhile is drawn once. */
  private async draw(): Promise<void> {
    const { display, payload } = this;
    if (this.isDrawing || !payload) return;
    this.isDrawing = true;
    // It is lit whatever the display's own lighting.
    const request: PreviewRequest = {
      chip: display.chip.id,
      settings: { ...display.settings, brightness: undefined },
      payload: { wake: true, ...payload },
    };
    try {
      const { svg, longRows } = await fetchPreview(request);
      showGlass(this.picture, svg);
      say(this.warning, longRows.map(wordsFor).join(' '));
    } catch (error) {
      this.picture.empty();
      say(this.warning, `No picture: ${messageOf(error)}`);
    }
    this.isDrawing = false;
    if (display !== this.display || payload !== this.payload) await this.draw();
  }
}
