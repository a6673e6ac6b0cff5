import type { Board } from '../faces/board';
import { isRecord } from '../values/decode';
import { listChoices, refuse, refuseName, refuseUnsupported } from '../values/refuse';
import { fieldReadersOf } from './fields';
import type { Update } from './update';

type Field = keyof Update;

/** Fields that say where or how, and mean nothing without one that says what. */
const COMPANIONS: Partial<Record<Field, Field[]>> = {
  row: ['text', 'clear', 'align', 'symbols', 'blink'],
  column: ['text', 'clear'],
  width: ['text', 'clear'],
  plain: ['text'],
};

function checkTogether(update: Update, given: Record<string, unknown>): void {
  for (const field of Object.keys(update) as Field[]) {
    const companions = COMPANIONS[field];
    if (companions?.every((companion) => update[companion] === undefined)) {
      refuseUnsupported(field, given[field], `it needs ${listChoices(companions)} with it`);
    }
  }
  if (update.brightness !== undefined && update.duty !== undefined) {
    refuseUnsupported('duty', given.duty, 'brightness sets the same register, so send one of them');
  }
}

export type MessageReader = (payload: unknown, topic?: unknown) => Update;

/** Checks a whole message against one board, before anything changes. */
export function messageReader(board: Board): MessageReader {
  const readers = fieldReadersOf(board);
  const fields = Object.keys(readers) as Field[];

  function readFields(given: Record<string, unknown>): Update {
    const unknownField = Object.keys(given).find((field) => !Object.hasOwn(readers, field));
    if (unknownField !== undefined) refuseName('payload', unknownField, fields);
    const update: Update = {};
    for (const field of fields) {
      if (given[field] === undefined) continue;
      Object.assign(update, { [field]: readers[field](given[field], field, update) });
    }
    if (Object.keys(update).length === 0) refuse('payload', given, 'text, or at least one field');
    checkTogether(update, given);
    return update;
  }

  return (payload, topic) => {
    if (payload === undefined || payload === null) {
      refuse('payload', payload, 'text, or an object such as {"text": "Hi"}');
    }
    if (typeof topic === 'string' && Object.hasOwn(readers, topic)) {
      return readFields({ [topic]: payload });
    }
    return isRecord(payload) ? readFields(payload) : { text: readers.text(payload, 'text', {}) };
  };
}
