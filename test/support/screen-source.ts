import { ScreenSource } from '../../lib/apps/templates/screen-source';
import { readTemplateSettings } from '../../lib/apps/templates/settings';
import { ManualClock } from './manual-clock';

/** A screen node's logic on manual time. `say` gives the text that a message makes it send. */
export function openSource(saved, kept?, clock = new ManualClock()) {
  const [ticks, ended, warnings] = [[], [], []];
  const outlets = {
    tick: (payload) => ticks.push(payload),
    countdownEnded: (name) => ended.push(name),
    warn: (warning) => warnings.push(warning),
  };
  const settings = { ...readTemplateSettings(saved), screen: 's' };
  const source = new ScreenSource(settings, clock, outlets, undefined, kept);
  const say = (topic, payload, rest = {}) => source.take({ topic, payload, ...rest })?.text;
  return { source, clock, ticks, ended, warnings, say };
}
