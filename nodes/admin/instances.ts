/** What runs for a node of the editor: itself or, in a subflow, each `<instance>-<id>`. */
export function instancesOf<T>(nodeId: string, runningById: ReadonlyMap<string, T>): T[] {
  const isOwn = (id: string): boolean =>
    runningById.has(nodeId) ? id === nodeId : id.endsWith(`-${nodeId}`);
  return [...runningById].filter(([id]) => isOwn(id)).map(([, running]) => running);
}
