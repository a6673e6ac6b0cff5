import type { Dots } from '../../../lib/text/dots';
import { dotsOf, ICONS } from '../../../lib/text/font';
import { setTabStop, walkWithArrows } from '../keyboard';
import { dotSwatch, textBox } from '../widgets';

/** The built-in icons, to look a name up or to start a glyph from. */
export function iconBrowser(onPick: (name: string, dots: Dots) => void): JQuery {
  const namesByIcon = new Map<string, string[]>();
  for (const [name, icon] of ICONS) namesByIcon.set(icon, [...(namesByIcon.get(icon) ?? []), name]);

  const tiles = [...namesByIcon].map(([icon, names]) => {
    const dots = dotsOf(icon) ?? [];
    return $('<button type="button" class="vfd-tile">')
      .attr('title', names.map((name) => `:${name}:`).join(' '))
      .append(dotSwatch(dots), $('<span>').text(names[0]))
      .on('click', () => onPick(names[0], dots));
  });
  const grid = walkWithArrows($('<div class="vfd-tiles">').append(tiles));
  const search = textBox('Search the icons').on('input', () => {
    const word = String(search.val()).trim().toLowerCase();
    for (const tile of tiles) tile.toggle(String(tile.attr('title')).includes(word));
    setTabStop(grid);
  });
  return $('<div class="vfd-icons">').append(search, grid);
}
