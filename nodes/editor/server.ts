import type { Preview } from '../../lib/apps/preview/draw-preview';
import type { DisplayRequest, PreviewRequest } from '../admin/views';

/** Rejects with an `Error` that says why in the user's terms. */
async function call<T>(path: string, settings: JQuery.AjaxSettings): Promise<T> {
  try {
    return (await $.ajax(`vfd/${path}`, settings)) as T;
  } catch (failure) {
    const { status, responseJSON } = failure as JQuery.jqXHR;
    const cause =
      status === 401 ? 'You may look, but not change anything.' : 'Node-RED does not answer.';
    throw new Error((responseJSON as { message?: string } | undefined)?.message ?? cause, {
      cause: failure,
    });
  }
}

export const get = <T>(path: string, query: object = {}): Promise<T> =>
  call(path, { data: query, dataType: 'json' });

export const post = <T>(path: string, body: object): Promise<T> =>
  call(path, { method: 'POST', contentType: 'application/json', data: JSON.stringify(body) });

let latest: Promise<unknown> = Promise.resolve();

/** Requests go one at a time, so that a key's release cannot overtake its press. */
export function askDisplay(id: string, request: DisplayRequest): Promise<unknown> {
  const send = (): Promise<unknown> => post(`displays/${encodeURIComponent(id)}`, request);
  return (latest = latest.then(send, send));
}

export const fetchPreview = (request: PreviewRequest): Promise<Preview> => post('preview', request);
