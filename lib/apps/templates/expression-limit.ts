import { VfdError } from '../../base/errors';

const LONGEST_EXPRESSION_MS = 200;
const TOO_SLOW = `it takes longer than ${LONGEST_EXPRESSION_MS} ms`;

/** JSONata runs on promises alone, so one that loops would hold up everything else. */
export function limitExpression(expression: { assign(key: string, value: unknown): void }): void {
  const endsAt = performance.now() + LONGEST_EXPRESSION_MS;
  const onStep = (): void => {
    if (performance.now() > endsAt) throw new VfdError('limit', TOO_SLOW, 'bad expression');
  };
  // Newer releases of JSONata look for a symbol.
  for (const key of ['__evaluate_entry', Symbol.for('jsonata.__evaluate_entry')]) {
    expression.assign(key as string, onStep);
  }
}
