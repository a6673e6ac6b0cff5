import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import RED from 'node-red';
import { linkPackage } from '../../scripts/node-red/user-directory';

/** The real run time in this process, on the built package, so that its heap can be measured. */
export async function embedNodeRed() {
  const userDir = mkdtempSync(join(tmpdir(), 'vfd-bench-'));
  linkPackage(userDir);
  const logging = { console: { level: 'off' } };
  RED.init(createServer(), {
    userDir,
    flowFile: 'flows.json',
    httpAdminRoot: '/',
    logging,
    telemetry: { enabled: false },
  });
  await Promise.all([once(RED.events, 'flows:started'), RED.start()]);
  const completions = { count: 0, onCount() {} };
  RED.hooks.add('onComplete', () => completions.onCount(++completions.count));

  return {
    node: (id) => RED.nodes.getNode(id),
    async deploy(nodes) {
      const flows = [
        { id: 'tab', type: 'tab' },
        ...nodes.map((node) => (node.wires ? { z: 'tab', x: 0, y: 0, ...node } : node)),
      ];
      await Promise.all([
        once(RED.events, 'flows:started'),
        RED.runtime.flows.setFlows({ flows: { flows }, deploymentType: 'full' }),
      ]);
    },
    /** Resolves when nodes have called `done` this many more times. */
    completed(count) {
      const goal = completions.count + count;
      return new Promise(
        (resolve) => (completions.onCount = (soFar) => soFar === goal && resolve()),
      );
    },
    listenerCount: () =>
      RED.events.eventNames().reduce((sum, name) => sum + RED.events.listenerCount(name), 0),
    async stop() {
      await RED.stop();
      rmSync(userDir, { recursive: true });
    },
  };
}
