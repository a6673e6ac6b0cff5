import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../scripts/node-red/port';
import { NodeRedProcess, type LaunchOptions } from '../../scripts/node-red/process';
import { FLOW_FILE, linkPackage } from '../../scripts/node-red/user-directory';

/** A given `userDirectory` must have the package installed. It gets the flow, and is kept. */
export type NodeRedOptions = Partial<
  Pick<LaunchOptions, 'settings' | 'nodeBinary' | 'redScript' | 'userDirectory'>
>;

export interface RunningNodeRed {
  /** Without a slash at the end. */
  url: string;
  pid: number | undefined;
  userDirectory: string;
  /** All that it has printed so far. */
  log(): string;
  waitForLog(pattern: RegExp, timeoutMs?: number): Promise<void>;
  stop(): Promise<void>;
}

const START_TIMEOUT_MS = 60_000;

function temporaryUserDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), 'vfd-node-red-'));
  linkPackage(directory);
  return directory;
}

/** Starts a real Node-RED on the built package, and waits until the flow runs. */
export async function startNodeRed(
  flow: readonly object[],
  options: NodeRedOptions = {},
): Promise<RunningNodeRed> {
  const userDirectory = options.userDirectory ?? temporaryUserDirectory();
  writeFileSync(join(userDirectory, FLOW_FILE), JSON.stringify(flow));

  let log = '';
  const nodeRed = new NodeRedProcess({
    ...options,
    userDirectory,
    port: await freePort(),
    // The log is matched in English.
    settings: { lang: 'en-US', ...options.settings },
    onOutput: (text) => (log += text),
  });

  async function waitForLog(pattern: RegExp, timeoutMs = 10_000): Promise<void> {
    const deadline = Date.now() + timeoutMs;
    while (!pattern.test(log)) {
      if (!nodeRed.isRunning || Date.now() > deadline) {
        throw new Error(`Node-RED never logged ${pattern}:\n${log}`);
      }
      await sleep(25);
    }
  }

  async function stop(): Promise<void> {
    await nodeRed.stop();
    if (!options.userDirectory) rmSync(userDirectory, { recursive: true, force: true });
  }

  try {
    await waitForLog(/Server now running/, START_TIMEOUT_MS);
    await waitForLog(/Started flows|Waiting for missing types/, START_TIMEOUT_MS);
    if (!log.includes('Started flows')) throw new Error(`The flow cannot start:\n${log}`);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: nodeRed.url, pid: nodeRed.pid, userDirectory, log: () => log, waitForLog, stop };
}
