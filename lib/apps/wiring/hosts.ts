import type { Host } from '../../links/clocked/host';
import { ARDUINO, LINUX_BOARD, type HostPinout } from './host';
import { RASPBERRY_PI } from './raspberry-pi';

export const HOSTS: Record<Host, HostPinout> = {
  arduino: ARDUINO,
  pi: RASPBERRY_PI,
  linux: LINUX_BOARD,
};
