import { filled, times } from '../../../base/lists';
import type { GlassCell } from '../../emulator';

export const COLUMNS = 20;
export const ROWS = 2;
export const SPACE = 0x20;

export type WritingMode = 'overwrite' | 'vertical scroll' | 'horizontal scroll';
export type Move =
  'left' | 'right' | 'up' | 'down' | 'home' | 'row start' | 'row end' | 'last cell';

export const BLANK: GlassCell = { code: SPACE, symbols: 0 };
const blankRow = (): GlassCell[] => filled(COLUMNS, BLANK);

/** The forty cells, and how the cursor moves over them. Rows and columns count from 0. */
export class Terminal {
  rows: GlassCell[][] = times(ROWS, blankRow);
  mode: WritingMode = 'overwrite';
  private row = 0;
  private column = 0;

  clear(): void {
    this.rows = times(ROWS, blankRow);
    this.move('home');
  }

  clearRow(): void {
    this.rows[this.row] = blankRow();
    this.move('row start');
  }

  moveTo(row: number, column: number): void {
    this.row = row;
    this.column = column;
  }

  put(cell: GlassCell): void {
    this.rows[this.row][this.column] = cell;
  }

  /** Assumed: the cursor moves on at once, so writing the last cell can scroll. */
  write(cell: GlassCell): void {
    this.put(cell);
    this.move('right');
  }

  move(move: Move): void {
    if (move === 'left' || move === 'right') this.moveAlong(move === 'right' ? 1 : -1);
    else if (move === 'up' || move === 'down') this.moveToRow(move === 'down' ? 1 : 0);
    else if (move === 'home') this.moveTo(0, 0);
    else if (move === 'last cell') this.moveTo(ROWS - 1, COLUMNS - 1);
    else this.column = move === 'row start' ? 0 : COLUMNS - 1;
  }

  private moveAlong(step: 1 | -1): void {
    const column = this.column + step;
    const cells = this.rows[this.row];
    if (column >= 0 && column < COLUMNS) {
      this.column = column;
    } else if (this.mode === 'horizontal scroll') {
      this.rows[this.row] = step > 0 ? [...cells.slice(1), BLANK] : [BLANK, ...cells.slice(0, -1)];
    } else {
      this.column = (column + COLUMNS) % COLUMNS;
      this.moveToRow(step > 0 ? 1 : 0);
    }
  }

  private moveToRow(row: 0 | 1): void {
    if (row !== this.row || this.mode === 'overwrite') {
      this.row = 1 - this.row;
    } else if (this.mode === 'vertical scroll') {
      this.rows[1 - row] = this.rows[row];
      this.rows[row] = blankRow();
    }
  }
}
