interface CanvasNode {
  id: string;
  z: string;
}

/** The node on the canvas that a running display belongs to: itself, or its subflow's instance. */
export function canvasNodeOf(id: string): CanvasNode | undefined {
  const candidates = [id, ...[...id.matchAll(/-/g)].map(({ index }) => id.slice(0, index))];
  const nodes = candidates.map((candidate) => RED.nodes.node(candidate) as CanvasNode | null);
  return nodes.find((node) => node !== null && node !== undefined) ?? undefined;
}

// The published types have the wrong signatures for these two.
export function flowNameOf({ z }: CanvasNode): string {
  const findFlow = RED.nodes.workspace as (id: string) => { label?: string } | undefined;
  return findFlow(z)?.label ?? '';
}

export function isOnOpenFlow({ z }: CanvasNode): boolean {
  return z === (RED.workspaces.active() as unknown);
}

/** Whether the display's first output leads anywhere. In a subflow, it may. */
export function mayBeListenedTo(id: string): boolean {
  if (!RED.nodes.node(id)) return true;
  const { getNodeLinks } = RED.nodes as unknown as {
    getNodeLinks(id: string): { sourcePort: number }[];
  };
  return getNodeLinks(id).some(({ sourcePort }) => sourcePort === 0);
}
