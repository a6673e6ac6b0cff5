import type { Clock } from '../../base/clock';
import { hostOf } from '../clocked/host';
import { GpioSession } from '../gpio/gpio-session';
import { linux } from '../gpio/linux';
import type { GpioSystem } from '../gpio/system';
import type { OpenPort } from '../ports/port';
import { serialPort } from '../ports/serial-port';
import { tcpPort } from '../ports/tcp-port';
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
  const { port, tcp, baud } = settings;
  const { system = linux } = options;
  if (hostOf(port) !== 'arduino') return (owner) => new GpioSession(port, system, owner);
  const open = options.open ?? (tcp ? tcpPort(tcp.host, tcp.port) : serialPort(port, baud));
  return (owner) => new ArduinoSession(settings, open, clock, owner);
}
