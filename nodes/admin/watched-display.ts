import type { DisplayEvent } from '../../lib/base/events';
import type { Frame } from '../../lib/base/frame';
import type { Display } from '../../lib/display/display';
import { MAIN_SCREEN } from '../../lib/display/screens/playlist';
import { traceOf } from '../../lib/glass/trace';
import type { DisplayRequest, DisplayView } from './views';

const TRACED_FRAMES = 16;
const TRIAL = { notify: true, screen: 'sidebar' };

function wordsFor({ topic, payload }: DisplayEvent): string | undefined {
  if (topic === 'key') return `key ${payload.name} ${payload.action}`;
  if (topic === 'encoder') return `encoder ${payload.encoder} at ${payload.position}`;
  return topic === 'adc' ? `ADC ${payload.channel} at ${payload.value}` : undefined;
}

/** A running display as editors see and touch it. No picture is drawn until one asks. */
export class WatchedDisplay {
  private frames: readonly Frame[] = [];
  private lastInput = '';
  private readonly adc: number[] = [];

  constructor(
    private readonly name: string,
    private readonly display: Display,
    onChange: () => void,
  ) {
    display.on('change', (frames) => {
      if (frames.length) this.frames = [...this.frames, ...frames].slice(-TRACED_FRAMES);
      onChange();
    });
    display.on('event', (event) => {
      if (event.topic === 'adc') this.adc[event.payload.channel - 1] = event.payload.raw;
      this.lastInput = wordsFor(event) ?? this.lastInput;
      onChange();
    });
  }

  view(): DisplayView {
    const { board, fault, isEmulated } = this.display;
    const { payload, svg } = this.display.panel();
    delete payload.dots;
    delete payload.segments;
    return {
      name: this.name,
      isEmulated,
      fault: fault && { summary: fault.summary, message: fault.message },
      panel: payload,
      svg,
      trace: traceOf(board, this.frames),
      lastInput: this.lastInput,
      adc: this.adc,
      countsPerDetent: board.settings.inputs.countsPerDetent,
    };
  }

  async handle({ text, simulate, probe }: DisplayRequest): Promise<void> {
    if (probe !== undefined) await this.display.probe(probe ?? undefined);
    else if (simulate !== undefined) await this.display.send({ simulate });
    else await this.tryText(text);
  }

  /** Other screens could keep `main` from ever showing, so among them a trial is a notification. */
  private async tryText(text: unknown): Promise<unknown> {
    const { display } = this;
    const { screen = MAIN_SCREEN } = display.panel().payload;
    if (screen === MAIN_SCREEN) return display.send({ text });
    return Promise.all([
      display.send({ ...TRIAL, remove: true }),
      display.send({ ...TRIAL, text }),
    ]);
  }
}
