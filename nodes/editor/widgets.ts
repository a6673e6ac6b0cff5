import { times } from '../../lib/base/lists';
import { DOT_COLUMNS, DOT_ROWS, isLit, type Dots } from '../../lib/text/dots';
import { onKeys } from './keyboard';

export function button(label: string, onClick?: () => void): JQuery {
  const element = $('<button type="button" class="red-ui-button">').text(label);
  return onClick ? element.on('click', onClick) : element;
}

export function folded(title: string, content: JQuery): JQuery {
  return $('<details>').append($('<summary>').text(title), content);
}

export function textBox(label: string): JQuery {
  return $('<input type="text" autocomplete="off" spellcheck="false">').attr({
    placeholder: label,
    'aria-label': label,
  });
}

export function onEnter(box: JQuery, act: (text: string) => void): JQuery {
  return onKeys(box, { Enter: () => act(String(box.val())) });
}

/** One glowing cell. */
export function dotSwatch(dots: Dots): JQuery {
  const circles = times(DOT_ROWS * DOT_COLUMNS, (index) => {
    const [row, column] = [Math.floor(index / DOT_COLUMNS), index % DOT_COLUMNS];
    return isLit(dots, row, column) ? `<circle cx="${column + 1}" cy="${row + 1}" r=".45"/>` : '';
  });
  return $(`<svg class="vfd-dots" viewBox="0 0 6 8" aria-hidden="true">${circles.join('')}</svg>`);
}

/** A picture is named by its text, so a blank one needs another name. */
export function showGlass(box: JQuery, svg: string): JQuery {
  const picture = box.html(svg).children('svg');
  if (!picture.children('title').text().trim()) picture.attr('aria-label', 'A glass with no text');
  return box;
}

/** Leaves the same words alone, since a screen reader would say them again. */
export function say(element: JQuery, words: string): void {
  if (element.text() !== words) element.text(words);
}
