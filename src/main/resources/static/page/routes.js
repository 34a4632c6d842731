// The page's own addresses, all in the fragment: #/, #/after/{cursor}, #/sessions/{name}[/{tab}] and
// #/together/{names}[/{tab}]. The filters follow as a query, so that a link shows a colleague the same thing.

import { withQuery } from './service/api.js';

export const HOME = '#/';

const ADDRESS = /^#\/(\w+)\/([\w*][\w.,*-]*)(?:\/(excerpt|diff|summary|ask))?(\?.*)?$/;

/** The address of a route's `session`, or of its sessions `together`, in which a name may have a `*`. */
export function linkTo({ session, together, tab = 'digest', filters = {} }) {
  const subject = session ? `sessions/${session}` : `together/${together}`;
  return withQuery(`#/${subject}${tab === 'digest' ? '' : `/${tab}`}`, filters);
}

export const sessionLink = (session) => linkTo({ session });

export const pageLink = (after) => `#/after/${encodeURIComponent(after)}`;

/** What the address asks for. At most one of `session`, `together` and `after` is not null. */
export function currentRoute() {
  const [, kind, value, tab = 'digest', query] = location.hash.match(ADDRESS) ?? [];
  return {
    session: kind === 'sessions' ? value : null,
    together: kind === 'together' ? value : null,
    after: kind === 'after' ? value : null,
    tab,
    filters: Object.fromEntries(new URLSearchParams(query)),
  };
}

/** Shows an address, afresh if it is the present one. */
export function go(link = location.hash) {
  if (link === location.hash) {
    dispatchEvent(new HashChangeEvent('hashchange'));
  } else {
    location.hash = link;
  }
}
