import type { Node } from 'node-red';

/** The ids that an output, from 0, is wired to now. The published types lack `wires`. */
export function targetsOf(node: Node & { wires?: string[][] }, output: number): string[] {
  return node.wires?.[output] ?? [];
}
