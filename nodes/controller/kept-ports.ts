import type { NodeAPI } from 'node-red';
import { LINGER_MS, PortPool } from '../../lib/links/ports/port-pool';

interface FlowsEvent {
  config: unknown;
}

const pools = new WeakMap<object, PortPool>();

function followFlows({ events }: NodeAPI, pool: PortPool): void {
  let running: unknown;
  let isDeploy = false;
  events.on('flows:starting', ({ config }: FlowsEvent) => {
    running = config;
    pool.lingerFor(LINGER_MS);
  });
  events.on('flows:stopping', ({ config }: FlowsEvent) => {
    // Each deploy, and "Restart flows", has put a new config in place by now. A stop has not.
    isDeploy = config !== running;
    // Other nodes may take many seconds to close.
    pool.lingerFor(isDeploy ? Infinity : 0);
  });
  events.on('flows:stopped', () => isDeploy && pool.lingerFor(LINGER_MS));
}

/** Ports that outlast a deploy, but not Node-RED. The first call must come before flows start. */
export function keptPortsOf(RED: NodeAPI): PortPool {
  let pool = pools.get(RED.events);
  if (!pool) {
    pool = new PortPool();
    pools.set(RED.events, pool);
    followFlows(RED, pool);
  }
  return pool;
}
