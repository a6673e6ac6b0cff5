import type { NodeAPI } from 'node-red';
import { LINGER_MS, PortPool } from '../../lib/links/ports/port-pool';
import { oncePer } from '../common/once-per';

interface FlowsEvent {
  config: unknown;
}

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
export const keptPortsOf = oncePer('events', (RED) => {
  const pool = new PortPool();
  followFlows(RED, pool);
  return pool;
});
