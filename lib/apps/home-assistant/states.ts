import { times } from '../../base/lists';
import { MAIN_SCREEN } from '../../display/screens/playlist';
import { portEntity, rowEntity, symbolEntity } from './entities';
import type { PanelFacts } from './panel-facts';

type State = [entity: string, state: string];

const onOrOff = (isOn: boolean): string => (isOn ? 'ON' : 'OFF');

const isLit = ({ display, brightness }: Pick<PanelFacts, 'display' | 'brightness'>): boolean =>
  brightness > 0 && (display === 'on' || display === 'test');

/** The brightness that was asked for, which idling and the night leave as it is. */
export function askedBrightness(panel: PanelFacts): number {
  return (panel.asked ?? panel).brightness;
}

function lightOf(panel: PanelFacts, litBrightness: number): string {
  // A notification that wakes the glass has not switched the light on.
  const state = onOrOff(isLit(panel) && isLit(panel.asked ?? panel));
  return JSON.stringify(
    panel.abilities.dims
      ? { state, color_mode: 'brightness', brightness: Math.ceil(litBrightness) }
      : { state, color_mode: 'onoff' },
  );
}

/** A panel that a flow has made itself may lack `asked`. */
function rowsOf({ abilities, asked, screen = MAIN_SCREEN, text }: PanelFacts): State[] {
  const rows = asked?.main ?? (screen === MAIN_SCREEN ? text : undefined);
  return rows ? times(abilities.rows, (row) => [rowEntity(row), rows[row] ?? '']) : [];
}

/** Each entity's state, by a panel. `litBrightness` is the last above 0. */
export function statesOf(panel: PanelFacts, litBrightness: number): State[] {
  const { ports, symbols = [] } = panel.abilities;
  const litSymbols = panel.asked?.symbols ?? [];
  return [
    ...rowsOf(panel),
    ['light', lightOf(panel, litBrightness)],
    ['screen', panel.screen ?? MAIN_SCREEN],
    ...ports.map((_, bit): State => [portEntity(bit), onOrOff(((panel.ports >> bit) & 1) === 1)]),
    ...symbols.map((name): State => [symbolEntity(name), onOrOff(litSymbols.includes(name))]),
  ];
}
