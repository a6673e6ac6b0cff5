import { util } from '@node-red/util';
import { ScreenSource } from '../../lib/apps/templates/screen-source';
import { readTemplateSettings } from '../../lib/apps/templates/settings';
import { templateHostOf } from '../../nodes/screen/host';
import { openBench } from '../support/bench';
import { readExample } from '../support/watched-flow';
import { ManualClock } from '../support/manual-clock';

// The examples take these from the computer, which would make each run differ.
const PLACE = { locale: 'en-GB', timeZone: 'Europe/London' };
const START = Date.parse('2026-06-14T18:42:00+01:00');
const START_UP_MS = 100;

async function messageOf(inject, clock) {
  const { topic, payload, payloadType, props } = inject;
  const message = { topic, payload: util.evaluateNodeProperty(payload, payloadType) };
  for (const { p: name, v: source } of props.filter(({ vt }) => vt === 'jsonata')) {
    const expression = util.prepareJSONataExpression(source, {});
    expression.assign('now', () => new Date(clock.epochMs()).toISOString());
    message[name] = await expression.evaluate({});
  }
  return message;
}

/** Runs a cookbook flow on manual time with no Node-RED, on its own chip or on another. */
export async function runExample(name, chipId?) {
  const flow = readExample(`cookbook/${name}`);
  const nodeOf = (key) => flow.find(({ id }) => id === `${name}-${key}`);
  const clock = Object.assign(new ManualClock(), { startedAt: START });
  const display = nodeOf('display');
  const bench = await openBench(chipId ?? display.type.replace('vfd-', ''), display, { clock });
  const complain = (complaint) => bench.warnings.push(String(complaint));
  const inputs = { [display.id]: ({ payload }) => bench.send(payload) };
  const send = (ids, message) => Promise.all(ids.map((id) => inputs[id](message)));

  for (const node of flow.filter(({ type }) => type === 'vfd-screen')) {
    const [screens, events] = node.wires;
    const source = new ScreenSource(
      { ...readTemplateSettings({ ...node, ...PLACE }), screen: node.id },
      clock,
      {
        tick: (payload) => send(screens, { payload }).catch(complain),
        countdownEnded: (name) => send(events, { payload: { name } }).catch(complain),
        warn: complain,
        error: complain,
      },
      templateHostOf({ util }, node),
    );
    inputs[node.id] = async (message) => {
      const payload = await source.take(message);
      if (payload) await send(screens, { payload });
    };
  }

  /** `change` may turn the Inject node's message into another. */
  const press = async (key, change = (message) => message) => {
    const inject = nodeOf(key);
    await send(inject.wires[0], change(await messageOf(inject, clock)));
    await clock.settle();
  };
  await clock.advance(START_UP_MS);
  for (const { id } of flow.filter(({ once }) => once)) await press(id.slice(name.length + 1));
  return { bench, press, wait: (seconds) => clock.advance(seconds * 1000) };
}
