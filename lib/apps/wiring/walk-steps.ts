import { times } from '../../base/lists';
import type { Board } from '../../glass/board';
import type { Probe } from '../../glass/probe';
import { DOT_COLUMNS, DOT_ROWS } from '../../text/dots';

export interface WalkStep {
  /** What should be lit. */
  caption: string;
  probe: Probe;
}

function counted(count: number, stepFor: (number: number) => WalkStep): WalkStep[] {
  return times(count, (index) => stepFor(index + 1));
}

/** Each grid, then each output. It uses no all-on command, which some tubes forbid. */
export function walkStepsOf({ chip, settings }: Board): WalkStep[] {
  const { glass } = chip;
  const { grids, rows } = settings;
  if (glass.kind === 'segments') {
    return [
      ...counted(grids, (grid) => ({ caption: `Grid ${grid} of ${grids}`, probe: { grid } })),
      ...counted(glass.segments, (segment) => ({
        caption: `SEG${segment} of every grid`,
        probe: { segment },
      })),
    ];
  }
  const cells = times(rows, (index) =>
    counted(grids, (grid) => ({
      caption: `Grid ${grid} of ${grids}${rows > 1 ? `, row ${index + 1}` : ''}`,
      probe: { grids, grid, row: index + 1 },
    })),
  );
  const stripes = [
    ...counted(DOT_ROWS, (dotRow) => ({
      caption: `Dot row ${dotRow} of every grid`,
      probe: { grids, dotRow },
    })),
    ...counted(DOT_COLUMNS, (dotColumn) => ({
      caption: `Dot column ${dotColumn} of every grid`,
      probe: { grids, dotColumn },
    })),
  ];
  const marks = counted(glass.symbolBits, (bit) => ({
    caption: `Mark ${bit} of every grid, if the glass has it`,
    probe: { grids, bit },
  }));
  // Only a glyph can be a stripe.
  return [...cells.flat(), ...(glass.glyphSlots ? stripes : []), ...marks];
}
