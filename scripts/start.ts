import { copyFileSync, existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { messageOf } from '../lib/base/errors';
import { integerIn } from '../lib/base/values/readers';
import { freePort } from './node-red/port';
import { NodeRedProcess } from './node-red/process';
import { onStopRequest } from './node-red/stop-request';
import { FLOW_FILE, linkPackage } from './node-red/user-directory';
import { ROOT } from './project';

const DEFAULT_PORT = 1880;
const HIGHEST_PORT = 65_535;

async function choosePort(): Promise<number> {
  const port = integerIn(1, HIGHEST_PORT)(process.env.PORT || DEFAULT_PORT, 'PORT');
  try {
    return await freePort(port);
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const cause = isTaken ? 'is taken, perhaps by another Node-RED' : 'cannot be opened';
    const other = port === DEFAULT_PORT + 1 ? DEFAULT_PORT + 2 : DEFAULT_PORT + 1;
    throw new Error(`Port ${port} ${cause}. Choose another: PORT=${other} npm start`, {
      cause: error,
    });
  }
}

function prepareUserDirectory(): string {
  const directory = resolve(process.env.VFD_USER_DIR || join(ROOT, '.node-red'));
  linkPackage(directory);
  const flowFile = join(directory, FLOW_FILE);
  // After the first start, the flow is the user's own.
  if (!existsSync(flowFile)) copyFileSync(join(ROOT, 'examples/demo.json'), flowFile);
  return directory;
}

async function start(): Promise<void> {
  const nodeRed = new NodeRedProcess({
    port: await choosePort(),
    userDirectory: prepareUserDirectory(),
    onOutput: (text) => process.stdout.write(text),
  });
  let wasStopped = false;
  onStopRequest(() => {
    wasStopped = true;
    void nodeRed.stop();
  });
  if (await nodeRed.listens()) {
    console.log(`\nOpen ${nodeRed.url} in a browser. Ctrl+C stops it.\n`);
  }
  const exitCode = await nodeRed.exited;
  process.exitCode = wasStopped ? 0 : (exitCode ?? 1);
}

start().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
