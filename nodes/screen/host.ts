import type { Node, NodeAPI } from 'node-red';
import { limitExpression } from '../../lib/apps/templates/expression-limit';
import type { TemplateHost } from '../../lib/apps/templates/outside-values';

const CONTEXT_NAME = /^(flow|global)(?:\[(\w+)\])?\.?(.+)$/s;

type Expression = ReturnType<NodeAPI['util']['prepareJSONataExpression']>;

export function templateHostOf({ util }: NodeAPI, node: Node): TemplateHost {
  const prepared = new Map<string, Expression>();

  function evaluate(source: string, message: object, value: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const expression = prepared.get(source) ?? util.prepareJSONataExpression(source, node);
      prepared.set(source, expression);
      limitExpression(expression);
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
