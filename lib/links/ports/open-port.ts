import type { PortSettings } from './address';
import type { OpenPort } from './port';
import { serialPort } from './serial-port';
import { tcpPort } from './tcp-port';

export function openerOf({ port, tcp, baud }: PortSettings): OpenPort {
  return tcp ? tcpPort(tcp.host, tcp.port) : serialPort(port, baud);
}
