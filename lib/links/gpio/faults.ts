import { messageOf, VfdError } from '../../base/errors';
import { CONSUMER } from './abi';

const fault = (summary: string, message: string): VfdError =>
  new VfdError('link', message, summary);

export function codeOf(error: unknown): string | undefined {
  return (Object(error) as { code?: string }).code;
}

const NO_GPIO = 'no GPIO here';
const IN_A_CONTAINER =
  "In Docker, pass the chip on with --device. Home Assistant's Node-RED add-on has no GPIO: " +
  'use an Arduino there';

function accessAdvice(path: string, owner = 'root'): string {
  const inDocker = `In Docker, use --device ${path} and --group-add`;
  // A container has no name for its host's group.
  if (/^\d+$/.test(owner)) return `It belongs to group ${owner}. ${inDocker} ${owner}`;
  const group = owner === 'root' ? 'gpio' : owner;
  const first = owner === 'root' ? 'Give it to the gpio group with a udev rule. Then add' : 'Add';
  return (
    `${first} the user that runs Node-RED to the ${group} group (sudo usermod -aG ${group} $USER), ` +
    `and log in again. ${inDocker} with that group's number`
  );
}

function describeHolder(holder: string): string {
  if (holder === CONSUMER) return `"${holder}", which is another bridge node or another Node-RED`;
  return holder ? `"${holder}"` : 'the kernel, perhaps for I2C, SPI or the console';
}

/** A `pin` is its setting and its number, such as "csPin GPIO4". */
export const gpioFaults = {
  noChips: () => fault(NO_GPIO, `This computer has no GPIO device. ${IN_A_CONTAINER}`),
  noSuchChip: (path: string, others: readonly string[]) =>
    fault(NO_GPIO, `There is no GPIO chip ${path}, only ${others.join(', ')}. ${IN_A_CONTAINER}`),
  noHeader: (others: readonly string[]) =>
    fault(
      NO_GPIO,
      `No Raspberry Pi's header is among ${others.join(', ')}. On another board, give its GPIO ` +
        `chip as the port. ${IN_A_CONTAINER}`,
    ),
  noPermission: (path: string, owner: string | undefined) =>
    fault('no GPIO permission', `No permission to open ${path}. ${accessAdvice(path, owner)}`),
  noKoffi: (cause: string) =>
    fault(
      'no koffi',
      `GPIO needs the optional package koffi, which cannot be loaded here: ${cause}. It does not ` +
        'run on a Pi 1, the first Pi Zero or 32-bit Alpine, and a 32-bit Pi needs Bookworm or ' +
        'later. Use an Arduino there. Elsewhere, install again with optional packages',
    ),
  oldKernel: (path: string) =>
    fault(
      'kernel too old',
      `${path} lacks version 2 of the GPIO interface. Use Linux 5.10 or later`,
    ),
  failed: (port: string, error: unknown) =>
    error instanceof VfdError
      ? error
      : fault('GPIO failed', `The pins of ${port} cannot be driven: ${messageOf(error)}`),
  noSuchPin: (pin: string, path: string, lineCount: number) =>
    fault('no such pin', `There is no ${pin}: ${path} has 0 to ${lineCount - 1}`),
  busy: (pin: string, number: number, holder: string) =>
    fault(
      `pin ${number} is busy`,
      `${pin} is busy: it is held by ${describeHolder(holder)}. Free it, or pick another pin`,
    ),
  refused: (pin: string, number: number, error: unknown) =>
    fault(
      `pin ${number} refused`,
      `The kernel refuses ${pin} (${messageOf(error)}). It may serve I2C, SPI or the console, or ` +
        'be unable to do that job. Pick another pin',
    ),
} satisfies Record<string, (...details: never[]) => VfdError>;
