import { VfdError } from '../../base/errors';
import type { PortSettings } from '../ports/address';

export const ONE_DISPLAY_A_PORT = 'Give each display a port of its own';

export const lineFaults = {
  lost({ port, tcp }: PortSettings) {
    const message = tcp
      ? `The server at ${port} hung up. Another program may be using it, or its display is unplugged`
      : `The display on ${port} was disconnected`;
    return new VfdError('link', message, 'disconnected');
  },
  stuck({ port, tcp }: PortSettings) {
    const advice = tcp
      ? 'Restart its server'
      : 'Switch the display off and on, and plug it in again';
    return new VfdError('link', `${port} has stopped taking data. ${advice}`, 'port is stuck');
  },
  taken: (port: string) =>
    new VfdError('link', `Another display has ${port}. ${ONE_DISPLAY_A_PORT}`, 'port used twice'),
  clockedChip: (port: string) =>
    new VfdError(
      'bad-setting',
      `This chip has a clocked bus, which the plain serial line on ${port} cannot drive`,
      'wrong kind of link',
    ),
} satisfies Record<string, (...details: never[]) => VfdError>;
