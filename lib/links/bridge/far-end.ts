import type { Clock } from '../../base/clock';
import { hostOf } from '../clocked/host';
import { GpioSession } from '../gpio/gpio-session';
import { linux } from '../gpio/linux';
import type { GpioSystem } from '../gpio/system';
import { openerOf } from '../ports/open-port';
import type { OpenPort } from '../ports/port';
import { ArduinoSession } from './arduino-session';
import type { PinSession, SessionOwner } from './pin-session';
import type { BridgeSettings } from './settings';

export interface FarEndOptions {
  /** Replaces the serial port or the TCP connection. */
  open?: OpenPort;
  /** Replaces the system calls that reach this computer's pins. */
  system?: GpioSystem;
}

/** Makes sessions of the kind that the port needs. */
export function sessionsOn(
  settings: BridgeSettings,
  clock: Clock,
  options: FarEndOptions,
): (owner: SessionOwner) => PinSession {
  const { port } = settings;
  const { system = linux } = options;
  if (hostOf(port) !== 'arduino') return (owner) => new GpioSession(port, system, owner);
  const open = options.open ?? openerOf(settings);
  return (owner) => new ArduinoSession(settings, open, clock, owner);
}
