import type { Frame } from '../../base/frame';
import { doubted, type CommandSet, type Quote } from '../command-set';
import { describeLast, joinPhrases, strayBitsOf, wholeBytesOf } from '../command-table';
import { perform, Reader, wordsOf, type Step } from './emulation/parser';
import { Unit, type Dialect, type Doubt } from './emulation/unit';

function stepsIn(frame: Frame, reader: Reader): Step[] {
  return wholeBytesOf(frame).flatMap((byte) => reader.take(byte) ?? []);
}

/** The frames are played on a unit of their own, so the trace doubts what the emulator reports. */
function describeFrames(dialect: Dialect, frames: readonly Frame[], quote: Quote): string[] {
  const doubts = new Set<string>();
  // Frames before these may have set what power-on leaves open.
  const doubt: Doubt = (text, isLeftOver) => void (isLeftOver || doubts.add(text));
  const reader = new Reader(dialect);
  const unit = new Unit(dialect, false, doubt);
  unit.screen.mode = 'overwrite';

  return frames.map((frame) => {
    const phrases = stepsIn(frame, reader).map((step) => {
      doubts.clear();
      perform(step, unit, doubt);
      const words = wordsOf(step, quote);
      // Only a bare quote may be joined to its neighbours.
      const isDoubtedText = doubts.size > 0 && !step.syntax.name;
      return doubted(isDoubtedText ? `text ${words}` : words, [...doubts].join('; '));
    });
    if (reader.unfinished) phrases.push(`command ${reader.unfinished} so far`);
    phrases.push(...strayBitsOf(frame));
    return phrases.length ? joinPhrases(phrases) : 'nothing';
  });
}

export function commandsOf(commandSet: Dialect): CommandSet {
  const describeAll = (frames: readonly Frame[], quote: Quote): string[] =>
    describeFrames(commandSet, frames, quote);
  return {
    describe: describeLast(describeAll),
    describeAll,
    forbids: (frame) =>
      stepsIn(frame, new Reader(commandSet))
        .map(({ syntax, data }) => syntax.forbids?.(data))
        .find(Boolean),
    forbidsEnding(frame) {
      const reader = new Reader(commandSet);
      stepsIn(frame, reader);
      return reader.unfinished
        ? `command ${reader.unfinished} is unfinished, and would swallow later text`
        : undefined;
    },
  };
}
