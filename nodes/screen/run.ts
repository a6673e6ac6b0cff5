import type { NodeMessage } from 'node-red';
import { adviceOn } from '../../lib/apps/templates/advice';
import { readSavedSettings } from '../../lib/apps/templates/saved-settings';
import { ScreenSource, type SourceOutlets } from '../../lib/apps/templates/screen-source';
import { systemClock } from '../../lib/base/clock';
import { toError } from '../../lib/base/errors';
import type { Message } from '../../lib/base/message';
import { describe } from '../../lib/base/values/refuse';
import { runningScreensOf } from '../admin/screen-routes';
import type { Running, StartContext } from '../common/register-node';
import { screenNameOf } from '../common/screen-name';
import { SCREEN_SENDER } from '../common/screen-senders';
import { statusTextOf, type StatusLine } from '../common/status';
import { templateHostOf } from './host';

const LONGEST_NAME_IN_STATUS = 15;

const hasTrouble = (source: ScreenSource): boolean =>
  source.hasFailingExpression || source.template.unmatched.length > 0;

function showState(status: StatusLine, source: ScreenSource, { text }: Message): void {
  if (source.hasFailingExpression) return status.show('bad expression', 'yellow', 'ring');
  const [name] = source.template.unmatched;
  if (name !== undefined) {
    // The end of a path says most.
    const shown =
      name.length > LONGEST_NAME_IN_STATUS ? `…${name.slice(1 - LONGEST_NAME_IN_STATUS)}` : name;
    return status.show(`no ${shown}${shown.length < 12 ? ' yet' : ''}`, 'yellow', 'ring');
  }
  if (typeof text !== 'string') return status.show('not showing', 'grey', 'ring');
  status.show(statusTextOf(text));
}

export function runScreen({
  RED,
  node,
  definition,
  status,
  kept,
  stateChanged,
}: StartContext): Running {
  const settings = readSavedSettings(definition, (warning) => node.warn(warning));
  const screen = settings.screen ?? screenNameOf(node);
  Object.assign(node, { screenName: screen });
  const advice = adviceOn(settings.template);
  if (advice) node.warn(advice);

  // The topic stays out, because one such as `brightness` would make the payload that field.
  const outputFor = (payload: Message): NodeMessage => {
    showState(status, source, payload);
    return { payload, ...(settings.screen !== undefined && { [SCREEN_SENDER]: node.id }) };
  };
  const outlets: SourceOutlets = {
    tick: (payload) => node.send([outputFor(payload), null]),
    countdownEnded(name) {
      stateChanged();
      node.send([null, { topic: 'countdown', payload: { name, event: 'ended' } }]);
    },
    valueChanged: stateChanged,
    warn: (warning) => node.warn(warning),
    error: (error) => node.error(error, {}),
  };
  const host = templateHostOf(RED, node);
  const source: ScreenSource = new ScreenSource(
    { ...settings, screen },
    systemClock,
    outlets,
    host,
    kept,
  );
  const recent = runningScreensOf(RED).add(node, source.template);
  // A first message that fills nothing is likely a mistyped name. Later ones come with wildcards.
  let mayWarn = !advice;

  return {
    input(message, send, done) {
      const hadTrouble = hasTrouble(source);
      const finish = (payload: Message | undefined): void => {
        const { names, unmatched } = source.template;
        if (payload) send([outputFor(payload), null]);
        else if (mayWarn && names.length > 0 && names.every((name) => unmatched.includes(name))) {
          node.warn(
            `A message with the topic ${describe(message.topic)} has none of: ${names.join(', ')}`,
          );
        }
        // A hidden screen sends nothing, but its status must tell of trouble that comes or goes.
        if (!payload && (hadTrouble || hasTrouble(source))) showState(status, source, {});
        mayWarn = false;
        stateChanged();
        done();
      };
      recent.add(message, systemClock.epochMs(), settings.encoding);
      const taken = source.take(message);
      if (!(taken instanceof Promise)) return finish(taken);
      taken.then(finish).catch((error: unknown) => {
        status.showError(error);
        done(toError(error));
      });
    },
    state: () => source.template.state(),
    close: () => source.close(),
  };
}
