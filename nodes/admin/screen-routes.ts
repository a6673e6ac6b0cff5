import { oncePer } from '../common/once-per';
import { RunningScreens } from './running-screens';

/** The first call adds the route. A node that is not running has had no messages. */
export const runningScreensOf = oncePer('httpAdmin', ({ httpAdmin, auth }) => {
  const running = new RunningScreens();
  httpAdmin.get('/vfd/screens/:id', auth.needsPermission('vfd.read'), (request, response) => {
    response.set('Cache-Control', 'no-store').json(running.viewOf(String(request.params.id)));
  });
  return running;
});
