import type { NodeAPI } from 'node-red';
import { Trials } from '../../lib/apps/find-display/trials';
import { keptPortsOf } from '../controller/kept-ports';
import { answer, fieldsOf } from './answer';

const trialsByRuntime = new WeakMap<object, Trials>();

/** A runtime may load this node again, and must not gain a listener each time. */
function trialsOf(RED: NodeAPI): Trials {
  const known = trialsByRuntime.get(RED.events);
  if (known) return known;
  const trials = new Trials(keptPortsOf(RED));
  trialsByRuntime.set(RED.events, trials);
  RED.events.on('flows:stopping', () => void trials.endAll());
  return trials;
}

/** The route behind "Find my display". It must be added before flows start. */
export function serveTrials(RED: NodeAPI): void {
  const trials = trialsOf(RED);
  RED.httpAdmin.post('/vfd/trial', RED.auth.needsPermission('vfd.write'), (request, response) => {
    const { port, trial } = fieldsOf(request.body);
    answer(response, trial === null ? trials.end(port) : trials.show(port, trial));
  });
}
