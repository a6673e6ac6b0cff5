import type { NodeAPI } from 'node-red';
import { RunningScreens } from './running-screens';

const screensByServer = new WeakMap<object, RunningScreens>();

/** The first call adds the route. A node that is not running has had no messages. */
export function runningScreensOf({ httpAdmin, auth }: NodeAPI): RunningScreens {
  const known = screensByServer.get(httpAdmin);
  if (known) return known;
  const running = new RunningScreens();
  screensByServer.set(httpAdmin, running);
  httpAdmin.get('/vfd/screens/:id', auth.needsPermission('vfd.read'), (request, response) => {
    response.set('Cache-Control', 'no-store').json(running.viewOf(String(request.params.id)));
  });
  return running;
}
