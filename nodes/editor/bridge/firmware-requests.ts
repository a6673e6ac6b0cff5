import type { Finding, Flashed } from '../../../lib/links/flash/findings';

export interface Target {
  port: string;
  /** Without it, the deployed bridge's counts. */
  baud?: number;
}

async function request<Answer>(path: string, settings: JQuery.AjaxSettings): Promise<Answer> {
  return await $.ajax(`vfd/${path}`, settings).catch(({ status, responseJSON }: JQuery.jqXHR) => {
    if (status === 401) throw new Error('That needs the permission vfd.write');
    throw new Error(responseJSON?.message ?? 'Node-RED does not answer');
  });
}

const posting = (target: Target): JQuery.AjaxSettings => ({
  method: 'POST',
  contentType: 'application/json',
  data: JSON.stringify(target),
});

/** It leaves the port alone. */
export const fetchKnown = (target: Target): Promise<Finding> =>
  request('firmware', { data: target, dataType: 'json' });

export const look = (target: Target): Promise<Finding> => request('firmware', posting(target));

export const flash = (target: Target): Promise<Flashed> => request('flash', posting(target));
