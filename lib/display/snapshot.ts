import type { Clock } from '../base/clock';
import { messageOf } from '../base/errors';
import { times } from '../base/lists';
import type { Message } from '../base/message';
import { isRecord } from '../base/values/decode';
import type { Board } from '../glass/board';
import { bitsByDigit, litNames } from '../glass/symbol-states';
import type { MessageReader } from './messages/read-message';
import { messagesFor, segmentsField } from './screens/screen-messages';
import type { Wanted } from './wanted';

const SNAPSHOT_VERSION = 1;

/**
 * What a display holds, as plain JSON. It is made of ordinary messages, which every later release
 * reads, and which are checked again against settings that may have changed.
 */
export interface Snapshot {
  version: number;
  messages: Message[];
  /** For screens with a `ttl`: milliseconds since 1970, or `null` once they are stale. */
  expiries: { screen: string; at: number | null }[];
}

function symbolMessages(board: Board, { lamps }: Wanted): Message[] {
  if (lamps.size === 0) return [];
  if (board.chip.glass.kind === 'segments') {
    return [{ segments: segmentsField([...lamps], [...lamps]) }, { remove: true }];
  }
  return [
    ...times(board.face.rows, (row) => ({ row: row + 1, symbols: bitsByDigit(board, row, lamps) })),
    ...litNames(board, lamps).map((name) => ({ symbols: { [name]: true } })),
  ];
}

export function takeSnapshot(board: Board, wanted: Wanted, clock: Clock): Snapshot {
  const { screens } = wanted.playlist;
  // Those of the settings may have been redrawn by the time that this is restored.
  const glyphs = [...wanted.typesetter.glyphs].filter(
    ([name, dots]) => board.settings.glyphs.get(name) !== dots,
  );
  const messages: Message[] = [
    { ports: board.chip.ports && wanted.ports },
    { ...wanted.lights.asked },
    { glyphs: glyphs.length ? Object.fromEntries(glyphs) : undefined },
    ...symbolMessages(board, wanted),
    ...screens.flatMap((entry) => messagesFor(entry, board, [...wanted.lamps])),
  ];
  const expiries = screens
    .filter(({ ttl, isStale }) => ttl || isStale)
    .map(({ name, isStale, expiresAt }) => ({
      screen: name,
      at: isStale ? null : Math.round(clock.epochMs() + expiresAt - clock.now()),
    }));
  const said = messages.filter((message) =>
    Object.values(message).some((part) => part !== undefined),
  );
  return JSON.parse(
    JSON.stringify({ version: SNAPSHOT_VERSION, messages: said, expiries }),
  ) as Snapshot;
}

/** Restores all that still fits. Returns why anything else did not. */
export function restoreSnapshot(
  snapshot: unknown,
  wanted: Wanted,
  readMessage: MessageReader,
  clock: Clock,
): string[] {
  const { version, messages, expiries } = isRecord(snapshot) ? snapshot : ({} as Message);
  if (version !== SNAPSHOT_VERSION || !Array.isArray(messages) || !Array.isArray(expiries)) {
    return ['it was not saved by this release or an earlier one'];
  }
  const now = clock.now();
  const problems: string[] = [];
  for (const message of messages) {
    try {
      wanted.apply(readMessage(message), now);
    } catch (error) {
      problems.push(messageOf(error));
    }
  }
  for (const { screen, at } of expiries.filter(isRecord)) {
    const entry = typeof screen === 'string' && wanted.playlist.find(screen);
    if (!entry) continue;
    if (typeof at !== 'number') wanted.playlist.makeStale(entry);
    // A computer without a clock battery may start in the past.
    else entry.expiresAt = Math.min(entry.expiresAt, now + at - clock.epochMs());
  }
  return problems;
}
