// The page's own addresses, all in the fragment: #/, #/after/{cursor}, #/sessions/{name}[/summary] and
// #/together/{names}. A digest's filters follow as a query, so that a link shows a colleague the same thing.

import { withQuery } from './service/api.js';

export const HOME = '#/';

export const sessionLink = (name) => `#/sessions/${encodeURIComponent(name)}`;

export const summaryLink = (name) => `${sessionLink(name)}/summary`;

/** Several sessions as one. A name may have a `*`. */
export const togetherLink = (names) => `#/together/${names.map(encodeURIComponent).join(',')}`;

export const pageLink = (after) => `#/after/${encodeURIComponent(after)}`;

/** What the address asks for. At most one of `session`, `together` and `after` is not null. */
export function currentRoute() {
  const [, kind, value, summary, query] = location.hash.match(/^#\/(\w+)\/([\w*][\w.,*-]*)(\/summary)?(\?.*)?$/) ?? [];
  return {
    session: kind === 'sessions' ? value : null,
    together: kind === 'together' ? value : null,
    after: kind === 'after' ? value : null,
    summary: kind === 'sessions' && summary !== undefined,
    filters: Object.fromEntries(new URLSearchParams(query)),
  };
}

/** Notes the filters in the address, which does not show the view afresh. */
export function rememberFilters(filters) {
  history.replaceState(null, '', withQuery(location.hash.split('?')[0], filters));
}

/** Shows an address, afresh if it is the present one. */
export function go(link = location.hash) {
  if (link === location.hash) {
    dispatchEvent(new HashChangeEvent('hashchange'));
  } else {
    location.hash = link;
  }
}
