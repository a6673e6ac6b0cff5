import type { SavedSettings } from '../../base/setting';
import type { Probe } from '../../glass/probe';
import type { Dots } from '../../text/dots';
import type { DigitKind } from '../../text/segment-font';

export interface Choice {
  id: string;
  label: string;
  dots?: Dots;
}

export interface Question<Shown = Probe> {
  /** What the glass shows meanwhile. */
  probe: Shown;
  text: string;
  choices: Choice[];
  /** The label of a box, if the answer may also be typed. */
  typed?: string;
  /** The answer may also be a part of a segment digit. */
  picksSegment?: boolean;
}

export interface SegmentPick {
  /** From the left, and from 1. */
  digit: number;
  kind: DigitKind;
  /** One of `SEGMENT_NAMES[kind]`, `point` or `colon`. */
  part: string;
}

export interface Answer {
  choice?: string;
  typed?: string;
  pick?: SegmentPick;
}

/** Asks what lit, and ends with the settings that follow from the answers. */
export type Interview<Result = SavedSettings, Shown = Probe> = Generator<
  Question<Shown>,
  Result,
  Answer
>;

export const NOTHING: Choice = { id: 'nothing', label: 'Nothing' };
export const FINISH: Choice = { id: 'finish', label: 'Finish here' };

/** Where an interview stands after these answers. Dropping the last one goes back. */
export function replay<Shown>(
  interview: Interview<SavedSettings, Shown>,
  answers: readonly Answer[],
): IteratorResult<Question<Shown>, SavedSettings> {
  let step = interview.next();
  for (const answer of answers) if (!step.done) step = interview.next(answer);
  return step;
}
