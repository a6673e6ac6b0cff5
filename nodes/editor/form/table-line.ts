import { isRecord } from '../../../lib/values/decode';
import type { Control } from './control';
import type { Column } from './description';
import { selectControl } from './select-control';
import { textControl } from './text-control';

export function cellClassOf({ narrow }: Column): string {
  return narrow ? 'vfd-cell vfd-narrow' : 'vfd-cell';
}

function savedCellOf({ key }: Column, savedLine: unknown): unknown {
  if (key === undefined) return savedLine;
  return isRecord(savedLine) ? savedLine[key] : undefined;
}

/** One line of a table: a control for each column. */
export function tableLine(columns: readonly Column[], saved: unknown): Control {
  const element = $('<div class="vfd-line">');
  const cells = columns.map((column) => {
    const savedCell = savedCellOf(column, saved);
    const { choices } = column;
    const control = choices
      ? selectControl({ choices, fallback: choices[0].value }, savedCell, false)
      : textControl(column.kind, savedCell);
    control.element.addClass(cellClassOf(column)).appendTo(element);
    control.element.attr({ placeholder: column.placeholder ?? '', 'aria-label': column.label });
    return { key: column.key, savedCell, control };
  });

  function value(): unknown {
    if (cells.every(({ control, savedCell }) => control.value() === savedCell)) return saved;
    const filled = cells.filter(({ control }) => control.value() !== undefined);
    if (filled.length === 0) return undefined;
    if (filled[0].key === undefined) return filled[0].control.value();
    return Object.fromEntries(filled.map(({ key, control }) => [key, control.value()]));
  }

  return {
    element,
    value,
    mark(problem) {
      for (const { key, control } of cells) {
        const isMeant = problem?.column === undefined || problem.column === key;
        control.mark(isMeant ? problem : undefined);
      }
    },
  };
}
