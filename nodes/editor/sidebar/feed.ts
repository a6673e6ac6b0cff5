import type { DisplayList } from '../../admin/views';
import { followVisibility } from '../visibility';

const RETRY_MS = 2000;

/** Follows the running displays, for as long as `element` can be seen. */
export class Feed {
  private revision = 0;
  private isInView = false;
  private request?: JQuery.jqXHR<DisplayList>;
  private retry?: number;

  constructor(
    element: JQuery,
    private readonly onList: (list: DisplayList) => void,
    private readonly onFailure: () => void,
  ) {
    const follow = (): void => this.follow();
    followVisibility(element, (isInView) => {
      this.isInView = isInView;
      follow();
    });
    document.addEventListener('visibilitychange', follow);
    element.on('remove', () => document.removeEventListener('visibilitychange', follow));
  }

  private follow(): void {
    clearTimeout(this.retry);
    if (!this.isInView || document.hidden) return this.request?.abort();
    this.request ??= $.getJSON(`vfd/displays?since=${this.revision}`)
      .always(() => (this.request = undefined))
      .done((list: DisplayList) => {
        this.revision = list.revision;
        this.follow();
        this.onList(list);
      })
      .fail((_request, status) => {
        if (status === 'abort') return;
        this.retry = window.setTimeout(() => this.follow(), RETRY_MS);
        this.revision = 0;
        this.onFailure();
      });
  }
}
