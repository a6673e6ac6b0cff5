import type { NodeAPI } from 'node-red';
import { drawPreview } from '../../lib/apps/preview/draw-preview';
import { oneOf } from '../../lib/base/values/readers';
import { chips } from '../../lib/chips';
import { oncePer } from '../common/once-per';
import { answer, fieldsOf } from './answer';
import { RunningDisplays } from './running-displays';

const NOT_RUNNING =
  'This display is not running. Deploy it first, and only once if it is in a subflow.';

/** Draws settings that are not deployed, on an emulator of its own. */
async function preview(request: Record<string, unknown>): Promise<object> {
  const { chip, settings, text, payload = { text } } = request;
  const id = oneOf(Object.keys(chips) as (keyof typeof chips)[])(chip, 'chip');
  return drawPreview(chips[id], fieldsOf(settings), payload);
}

function serve({ httpAdmin, auth }: NodeAPI, running: RunningDisplays): void {
  const [mayRead, mayWrite] = ['vfd.read', 'vfd.write'].map((name) => auth.needsPermission(name));

  httpAdmin.get('/vfd/displays', mayRead, (request, response) => {
    const since = typeof request.query.since === 'string' ? Number(request.query.since) : 0;
    const list = async (): Promise<object> => running.list(since);
    response.set('Cache-Control', 'no-store');
    response.on(
      'close',
      running.whenChanged(since, () => answer(response, list())),
    );
  });

  httpAdmin.post('/vfd/displays/:id', mayWrite, (request, response) => {
    const display = running.find(String(request.params.id));
    if (display) answer(response, display.handle(fieldsOf(request.body)));
    else response.status(404).json({ message: NOT_RUNNING });
  });

  httpAdmin.post('/vfd/preview', mayRead, (request, response) => {
    answer(response, preview(fieldsOf(request.body)));
  });
}

/** Every controller type asks for it, and the first adds the routes. */
export const runningDisplaysOf = oncePer('httpAdmin', (RED) => {
  const running = new RunningDisplays();
  serve(RED, running);
  return running;
});
