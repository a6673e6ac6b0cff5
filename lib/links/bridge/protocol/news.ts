import { bitsOf } from '../../../base/lists';

const OFFSETS = 0x1_0000;
// More than the bridge's queue holds, so anything further ahead is in truth behind.
const FURTHEST_AHEAD = 1024;
const ENTRY_HEADER_BYTES = 5;
const FOLLOWS_GAP = 0x80;

export interface NewsEntry {
  id: number;
  followsGap: boolean;
  /** The low 16 bits of the bridge's milliseconds. */
  time: number;
  /** The bytes of the answer that have changed, by their index. */
  changes: [index: number, value: number][];
}

/** Puts the pieces of the bridge's news in order, however they are lost or repeated. */
export class NewsStream {
  /** Every byte before this one has come. */
  offset = 0;
  private readonly early = new Map<number, number>();
  private readonly unread: number[] = [];

  /** Takes a notice's payload, and returns the entries that it completes. */
  take([low, high, ...bytes]: readonly number[]): NewsEntry[] {
    bytes.forEach((byte, index) => {
      const offset = ((low | (high << 8)) + index) % OFFSETS;
      if ((offset - this.offset + OFFSETS) % OFFSETS < FURTHEST_AHEAD) this.early.set(offset, byte);
    });
    for (let byte; (byte = this.early.get(this.offset)) !== undefined;) {
      this.early.delete(this.offset);
      this.unread.push(byte);
      this.offset = (this.offset + 1) % OFFSETS;
    }
    const entries: NewsEntry[] = [];
    for (let entry; (entry = this.nextEntry());) entries.push(entry);
    return entries;
  }

  private nextEntry(): NewsEntry | undefined {
    const [first, timeLow, timeHigh, maskLow = 0, maskHigh = 0] = this.unread;
    const changed = bitsOf(maskLow | (maskHigh << 8));
    const length = ENTRY_HEADER_BYTES + changed.length;
    if (this.unread.length < length) return undefined;
    const values = this.unread.splice(0, length).slice(ENTRY_HEADER_BYTES);
    return {
      id: first & ~FOLLOWS_GAP,
      followsGap: (first & FOLLOWS_GAP) !== 0,
      time: timeLow | (timeHigh << 8),
      changes: changed.map((index, place) => [index, values[place]]),
    };
  }
}
