import { messageOf, VfdError } from '../../base/errors';
import { PROTOCOL_VERSION } from './protocol/replies';
import { MOST_DEVICES } from './protocol/requests';

const fault = (summary: string, message: string): VfdError =>
  new VfdError('link', message, summary);

export const BRIDGE_FULL = fault(
  'bridge is full',
  `A bridge drives at most ${MOST_DEVICES} controllers`,
);

export const NO_SUCH_PORT = 'no such port';
export const RESTARTED = 'bridge restarted';

// serialport gives the system's words but no code. Windows says "Access denied" of a busy port.
const OPEN_FAILURES: [RegExp, string, (port: string) => string][] = [
  [
    /ENOENT|No such (file|device)|File not found/i,
    NO_SUCH_PORT,
    (port) => `There is no port ${port}. Plug the bridge in, or pick another port`,
  ],
  [
    /EACCES|EPERM|Permission denied|not permitted/i,
    'no access: dialout',
    (port) =>
      `No permission to open ${port}. Add the user that runs Node-RED to the dialout group ` +
      '(sudo usermod -aG dialout $USER), and log in again',
  ],
  [
    /EBUSY|busy|Cannot lock|Access denied/i,
    'port busy',
    (port) => `${port} is busy. Close the serial monitor, or whichever program or node has it`,
  ],
  [
    /ECONNREFUSED/,
    'connection refused',
    (port) => `Nothing listens at ${port}. Check the port number, and that its server runs`,
  ],
  [/ENOTFOUND|EAI_AGAIN/, 'no such host', (port) => `The host of ${port} cannot be found`],
];

export function openFault(port: string, error: unknown): VfdError {
  if (error instanceof VfdError) return error;
  const { code = '' } = Object(error) as { code?: string };
  // The port's own name must not be taken for the cause.
  const cause = `${code} ${messageOf(error).replaceAll(port, '')}`;
  const [, summary, explain] = OPEN_FAILURES.find(([pattern]) => pattern.test(cause)) ?? [];
  if (summary && explain) return fault(summary, explain(port));
  return fault('cannot open port', `${port} cannot be opened: ${messageOf(error)}`);
}

const flashAdvice = (baud: number): string =>
  `Flash the vfd-bridge firmware, and check that it runs at ${baud} baud`;

export const faults = {
  lost: (port: string) => fault('disconnected', `The bridge on ${port} was disconnected`),
  silent: (port: string) => fault('bridge is silent', `The bridge on ${port} stopped answering`),
  noisy: (port: string) =>
    fault('line too noisy', `Nothing gets through to ${port} undamaged. Try another cable`),
  restarted: (port: string) =>
    fault(RESTARTED, `The bridge on ${port} restarted by itself. Check its power supply`),
  noFirmware: (port: string, baud: number) =>
    fault('no bridge firmware', `Nothing answers on ${port}. ${flashAdvice(baud)}`),
  otherFirmware: (port: string, baud: number) =>
    fault('other firmware', `Other firmware answers on ${port}. ${flashAdvice(baud)}`),
  wrongVersion: (port: string, version: number) =>
    fault(
      'wrong version',
      `The bridge on ${port} speaks protocol version ${version}, and this package speaks ` +
        `${PROTOCOL_VERSION}. Flash the firmware that came with the package`,
    ),
  badReply: (port: string) =>
    fault('bad reply', `The bridge on ${port} did not answer as its protocol says`),
  badPin: (pin: number) =>
    fault(`board has no pin ${pin}`, `The bridge's board has no pin ${pin} to spare`),
  clash: (role: string, pin: number, otherRole: string) =>
    fault(
      `pin ${pin} clashes`,
      `Clashing pins: ${role} ${pin} is the ${otherRole} of another controller on this bridge. ` +
        'Controllers may share only their clock, data, C/D and SO pins',
    ),
} satisfies Record<string, (...details: never[]) => VfdError>;
