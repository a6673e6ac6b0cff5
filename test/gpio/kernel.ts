import assert from 'node:assert/strict';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

// The labels that scripts/gpio-guest/init.sh gives to its two simulated devices.
export const HEADER = 'pinctrl-rp1';
export const OTHER_BOARD = 'other-board';

const kernelsView = () => readFileSync('/sys/kernel/debug/gpio', 'utf8');

export function findDevice(label) {
  const heading = new RegExp(`^(gpiochip\\d+): GPIOs (\\d+)-.*, ${label}[,:]`, 'm');
  const [, name, firstLine] = heading.exec(kernelsView()) ?? assert.fail(`No device is ${label}.`);
  return {
    path: `/dev/${name}`,
    /** The kernel numbers the lines of all devices in one run. */
    firstLine: Number(firstLine),
    /** The far side of a pin: what it reads while it is an input. */
    pullFile: (pin) => `/sys/bus/gpio/devices/${name}/sim_gpio${pin}/pull`,
  };
}

/** The header's pins that a program or a driver holds. */
export function heldPins() {
  const { firstLine } = findDevice(HEADER);
  return [...kernelsView().matchAll(/gpio-(\d+) +\((?!<unused>)/g)].map(
    ([, line]) => line - firstLine,
  );
}

function targetOf(descriptor) {
  try {
    return readlinkSync(`/proc/self/fd/${descriptor}`);
  } catch {
    // It was that of the listing itself.
    return [];
  }
}

export const threadIds = () => readdirSync('/proc/self/task');

/** All that this process could leak. */
export async function holdings() {
  // A thread that has been joined is still listed for a moment.
  await sleep(20);
  return {
    pins: heldPins(),
    descriptors: readdirSync('/proc/self/fd').flatMap(targetOf).sort(),
    threads: threadIds().length,
  };
}
