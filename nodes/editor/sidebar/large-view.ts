import { button } from '../widgets';

/** Lends `body` to a dialog over the editor, so that all in it stays live. */
export function openLarge(body: JQuery, title: string, opener: JQuery): void {
  const home = body.parent();
  const dialog = $<HTMLDialogElement>('<dialog class="vfd-large">').attr('aria-label', title);
  const close = (): void => dialog[0].close();
  const header = $('<header>').append($('<strong>').text(title), button('Close', close));
  // The cards below would move up.
  home.css('min-height', `${home.outerHeight()}px`);
  dialog
    .append(header, body)
    // Node-RED would take Escape for a form that is open, and other keys for the flow.
    .on('keydown', (event) => event.stopPropagation())
    .on('close', () => {
      home.append(body).css('min-height', '');
      dialog.remove();
      opener.trigger('focus');
    })
    .appendTo(home);
  dialog[0].showModal();
}
