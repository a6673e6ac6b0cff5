import type { NodeAPI } from 'node-red';
import { Trials } from '../../lib/apps/find-display/trials';
import { oncePer } from '../common/once-per';
import { keptPortsOf } from '../controller/kept-ports';
import { answer, fieldsOf } from './answer';

const trialsOf = oncePer('events', (RED) => {
  const trials = new Trials(keptPortsOf(RED));
  RED.events.on('flows:stopping', () => void trials.endAll());
  return trials;
});

/** The route behind "Find my display". It must be added before flows start. */
export function serveTrials(RED: NodeAPI): void {
  const trials = trialsOf(RED);
  RED.httpAdmin.post('/vfd/trial', RED.auth.needsPermission('vfd.write'), (request, response) => {
    const { port, trial } = fieldsOf(request.body);
    answer(response, trial === null ? trials.end(port) : trials.show(port, trial));
  });
}
