import type { Node, NodeAPI } from 'node-red';
import type { TemplateHost } from '../../lib/apps/templates/outside-values';
import { VfdError } from '../../lib/base/errors';

const LONGEST_EXPRESSION_MS = 200;
const CONTEXT_NAME = /^(flow|global)(?:\[(\w+)\])?\.?(.+)$/s;

type Expression = ReturnType<NodeAPI['util']['prepareJSONataExpression']>;

const TOO_SLOW = `it takes longer than ${LONGEST_EXPRESSION_MS} ms`;

/** JSONata runs on promises alone, so one that loops would hold up all of Node-RED. */
function limit(expression: Expression): void {
  const endsAt = performance.now() + LONGEST_EXPRESSION_MS;
  const onStep = (): void => {
    if (performance.now() > endsAt) throw new VfdError('limit', TOO_SLOW, 'bad expression');
  };
  // Newer releases of JSONata look for a symbol.
  for (const key of ['__evaluate_entry', Symbol.for('jsonata.__evaluate_entry')]) {
    expression.assign(key as string, onStep);
  }
}

export function templateHostOf({ util }: NodeAPI, node: Node): TemplateHost {
  const prepared = new Map<string, Expression>();

  function evaluate(source: string, message: object, value: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const expression = prepared.get(source) ?? util.prepareJSONataExpression(source, node);
      prepared.set(source, expression);
      limit(expression);
      expression.assign('value', value);
      util.evaluateJSONataExpression(expression, { value, ...message }, (error, result) =>
        error ? reject(error) : resolve(result),
      );
    });
  }

  function lookUp(name: string): Promise<unknown> {
    const [, scope, store, key] = CONTEXT_NAME.exec(name) ?? [];
    return new Promise((resolve, reject) => {
      const [type, property] = scope
        ? [scope, store ? `#:(${store})::${key}` : key]
        : ['env', name.slice('env.'.length)];
      // A variable that is not set reads as empty.
      util.evaluateNodeProperty(property, type, node, {}, (error, value) =>
        error ? reject(error) : resolve(!scope && value === '' ? undefined : value),
      );
    });
  }

  return { evaluate, lookUp };
}
