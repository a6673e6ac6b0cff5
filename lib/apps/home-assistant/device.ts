import { Alarm, type Clock } from '../../base/clock';
import { times } from '../../base/lists';
import type { Message } from '../../base/message';
import { formatNumber, isRecord, toWord } from '../../base/values/decode';
import { anyNumber, oneOf, partOf } from '../../base/values/readers';
import { MAIN_SCREEN } from '../../display/screens/playlist';
import { commandFor, textFrom } from './commands';
import {
  discoveryOf,
  KEY_ACTIONS,
  keyEntity,
  LONGEST_STATE,
  platformsOf,
  type Identity,
  type Platforms,
} from './discovery';
import { readKey, readPanelFacts, smallNumber, type PanelFacts } from './panel-facts';
import { Publisher, type MqttMessage } from './publisher';
import type { Topics } from './settings';

// A display that was not redeployed with this node sends no panel until it is written to.
const ASK_FOR_PANEL_MS = 1000;
// `mqtt out` drops what it gets before it has connected. A Status node says when that is.
const BLIND_REPEATS_MS = [5000, 30_000];

// A broker retains no empty state, and Home Assistant subscribes only after the discovery message.
const EMPTY_STATES_AGAIN_MS = 2000;
const STATE_VERSION = 1;

const readAction = partOf({ action: oneOf(KEY_ACTIONS) });
const readTurn = partOf({ encoder: smallNumber, delta: anyNumber, position: anyNumber });
const readAdc = partOf({ channel: smallNumber, value: anyNumber });

export interface DeviceOutlets {
  publish(message: MqttMessage): void;
  /** A payload for the display. */
  command(payload: Message): void;
}

export interface DeviceInput {
  topic?: unknown;
  payload?: unknown;
  retain?: unknown;
  /** From a Status node that watches the MQTT node. */
  status?: unknown;
}

/** A display as a Home Assistant device. */
export class Device {
  panel?: PanelFacts;
  private readonly states: Publisher;
  private readonly ask: Alarm;
  private readonly blindRepeat: Alarm;
  private readonly emptyRepeat: Alarm;
  private readonly announcedBefore: Platforms;
  private readonly repeatsLeft = [...BLIND_REPEATS_MS];
  private litBrightness = 100;
  private isConnected = false;

  constructor(
    private readonly identity: Identity,
    private readonly topics: Topics,
    clock: Clock,
    private readonly outlets: DeviceOutlets,
    kept?: unknown,
  ) {
    const isKept = isRecord(kept) && kept.version === STATE_VERSION;
    this.announcedBefore = isKept && isRecord(kept.entities) ? kept.entities : {};
    this.emptyRepeat = new Alarm(clock, () => this.states.repeat((payload) => payload === ''));
    this.states = new Publisher(clock, (message) => {
      if (message.topic === topics.discovery) this.emptyRepeat.after(EMPTY_STATES_AGAIN_MS);
      outlets.publish(message);
    });
    this.ask = new Alarm(clock, () => outlets.command({ refresh: true }));
    this.ask.after(ASK_FOR_PANEL_MS);
    this.blindRepeat = new Alarm(clock, () => {
      this.states.repeat();
      this.blindRepeat.after(this.repeatsLeft.shift() ?? Infinity);
    });
    this.blindRepeat.after(this.repeatsLeft.shift() ?? Infinity);
  }

  /** Topics that are not for this display pass by, so that many can share one `mqtt in`. */
  take({ topic, payload, retain, status }: DeviceInput): void {
    if (isRecord(status)) return this.takeStatus(status.fill === 'green');
    if (typeof topic !== 'string') return;
    const entity = this.topics.entityOf(topic);
    // A notification that somebody has retained would ring at every start.
    if (entity === 'notify' && retain === true) return;
    if (entity !== undefined) return this.obey(entity, topic, payload);
    if (this.topics.births.includes(topic) && toWord(payload)?.toLowerCase() === 'online')
      this.states.repeat();
    if (topic === 'panel') this.takePanel(readPanelFacts(payload, 'payload'));
    if (topic === 'key') this.takeKey(payload);
    if (topic === 'encoder') this.takeTurn(payload);
    if (topic === 'adc') for (const reading of [payload].flat()) this.takeAdc(reading);
  }

  state(): object {
    const { panel, topics, announcedBefore } = this;
    return {
      version: STATE_VERSION,
      entities: panel ? platformsOf(panel.abilities, topics) : announcedBefore,
    };
  }

  close(): void {
    for (const alarm of [this.ask, this.blindRepeat, this.emptyRepeat]) alarm.cancel();
    this.states.close();
  }

  private takeStatus(isConnected: boolean): void {
    this.blindRepeat.cancel();
    if (isConnected && !this.isConnected) this.states.repeat();
    this.isConnected = isConnected;
  }

  private obey(entity: string, topic: string, payload: unknown): void {
    this.outlets.command(commandFor(entity, { topic, payload }, this.panel, this.litBrightness));
    // Under another screen, the panel cannot tell of it.
    if (entity.startsWith('row_') && !this.showsMain)
      this.reportText(entity, textFrom(payload, topic));
  }

  private get showsMain(): boolean {
    return (this.panel?.screen ?? MAIN_SCREEN) === MAIN_SCREEN;
  }

  private takePanel(panel: PanelFacts): void {
    const { abilities, online, display, brightness, ports, text } = panel;
    this.panel = panel;
    this.ask.cancel();
    this.states.set(
      this.topics.discovery,
      JSON.stringify(discoveryOf(abilities, this.identity, this.topics, this.announcedBefore)),
    );
    this.states.set(this.topics.availability, online ? 'online' : 'offline');
    if (!online) return;

    for (const row of times(abilities.rows, (index) => index)) {
      const entity = `row_${row + 1}`;
      if (this.showsMain) this.reportText(entity, text[row] ?? '');
      else if (!this.states.has(this.topics.state(entity))) this.reportText(entity, '');
    }
    const isLit = brightness > 0 && (display === 'on' || display === 'test');
    if (isLit) this.litBrightness = brightness;
    const dimming = abilities.dims && {
      color_mode: 'brightness',
      brightness: Math.ceil(this.litBrightness),
    };
    this.report(
      'light',
      JSON.stringify({ state: isLit ? 'ON' : 'OFF', ...(dimming || { color_mode: 'onoff' }) }),
    );
    abilities.ports.forEach((_, bit) =>
      this.report(`port_${bit + 1}`, (ports >> bit) & 1 ? 'ON' : 'OFF'),
    );
  }

  private takeKey(payload: unknown): void {
    const key = readKey(payload, 'payload');
    // Nobody has let go of the key, so no automation may think so.
    if (isRecord(payload) && payload.cancelled) return;
    const event = {
      event_type: readAction(payload, 'payload').action,
      key: key.name,
      row: key.row,
      column: key.column,
    };
    for (const entity of ['keys', keyEntity(key)]) if (entity) this.fire(entity, event);
  }

  private takeTurn(payload: unknown): void {
    const { encoder, delta, position } = readTurn(payload, 'payload');
    this.fire(`encoder_${encoder}`, {
      event_type: delta > 0 ? 'clockwise' : 'counterclockwise',
      delta,
      position,
    });
  }

  private takeAdc(payload: unknown): void {
    const { channel, value } = readAdc(payload, 'payload');
    this.report(`adc_${channel}`, formatNumber(value));
  }

  private reportText(entity: string, text: string): void {
    this.report(entity, [...text.slice(0, 2 * LONGEST_STATE)].slice(0, LONGEST_STATE).join(''));
  }

  private report(entity: string, state: string): void {
    this.states.set(this.topics.state(entity), state);
  }

  private fire(entity: string, event: object): void {
    this.outlets.publish({
      topic: this.topics.state(entity),
      payload: JSON.stringify(event),
      retain: false,
      qos: 0,
    });
  }
}
