import { times } from '../../../lib/base/lists';
import { DOT_COLUMNS, DOT_ROWS, drawDots, isLit, type Dots } from '../../../lib/text/dots';
import { walkWithArrows } from '../keyboard';

/** 5×7 dots to click, drag across, or work with the keyboard. */
export class DotGrid {
  readonly element = $('<div class="vfd-dot-grid" role="group" aria-label="Dots">');
  private readonly buttons: JQuery[][];
  private ink = true;

  constructor(private readonly onDraw: (dots: Dots) => void) {
    this.buttons = times(DOT_ROWS, (row) =>
      times(DOT_COLUMNS, (column) => this.addDot(row, column)),
    );
    walkWithArrows(this.element);
  }

  show(dots: Dots): void {
    this.buttons.forEach((line, row) =>
      line.forEach((dot, column) => dot.attr('aria-pressed', String(isLit(dots, row, column)))),
    );
  }

  private addDot(row: number, column: number): JQuery {
    const dot = $('<button type="button">').attr('aria-label', `Row ${row + 1}, dot ${column + 1}`);
    const paint = (): void => {
      dot.attr('aria-pressed', String(this.ink));
      this.onDraw(drawDots((line, place) => isPressed(this.buttons[line][place])));
    };
    const flip = (): void => {
      this.ink = !isPressed(dot);
      paint();
    };
    return (
      dot
        .on('pointerdown', flip)
        .on('pointerenter', (event) => void (event.buttons === 1 && paint()))
        // A click with no detail comes from the keyboard.
        .on('click', (event) => void (event.detail === 0 && flip()))
        .appendTo(this.element)
    );
  }
}

function isPressed(dot: JQuery): boolean {
  return dot.attr('aria-pressed') === 'true';
}
