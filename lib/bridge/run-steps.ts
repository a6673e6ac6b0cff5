import { REPLY } from './protocol/replies';
import { batchOf, REQUEST, type Step } from './protocol/requests';
import type { Session } from './session';

/** Runs steps in as few requests as the bridge's buffer allows. Resolves with the bytes read. */
export async function runSteps(
  session: Session,
  device: number,
  steps: readonly Step[],
): Promise<number[]> {
  const answer: number[] = [];
  for (let done = 0; done < steps.length;) {
    const batch = batchOf(steps, done, session.capacity);
    const { kind, payload } = await session.request(REQUEST.run, device, batch);
    const [count, ...read] = payload;
    const expected = batch.slice(0, count).reduce((sum, step) => sum + step.readBytes, 0);
    const isSound = count >= 1 && count <= batch.length && read.length === expected;
    if (kind !== REPLY.done || !isSound) throw session.endOnBadReply();
    answer.push(...read);
    done += count;
  }
  return answer;
}
