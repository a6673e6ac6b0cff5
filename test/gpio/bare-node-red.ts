import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import RED from 'node-red';
import { linkPackage } from '../../scripts/node-red/user-directory';

/** The real run time without its own nodes and the editor, which are slow to load in the guest. */
export async function startBareNodeRed() {
  const userDir = mkdtempSync('/tmp/user-');
  linkPackage(userDir);
  RED.init({
    userDir,
    coreNodesDir: mkdtempSync('/tmp/no-nodes-'),
    httpAdminRoot: false,
    logging: { console: { level: 'off' } },
    telemetry: { enabled: false },
  });
  const started = (work) => Promise.all([once(RED.events, 'flows:started'), work()]);
  await started(RED.start);
  return {
    node: RED.nodes.getNode,
    deploy: (flows) => started(() => RED.runtime.flows.setFlows({ flows: { flows } })),
    stop: RED.stop,
  };
}
