import type { PinRules } from '../../links/clocked/pins';
import { ARDUINO, LINUX_BOARD, type Host } from './host';
import { RASPBERRY_PI } from './raspberry-pi';

export const HOSTS: Record<PinRules['host'], Host> = {
  arduino: ARDUINO,
  pi: RASPBERRY_PI,
  linux: LINUX_BOARD,
};
