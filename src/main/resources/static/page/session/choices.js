// What the views' lists offer: round parts of a window, and other sessions to compare with.

import { count } from '../common/format.js';
import { listSessions } from '../service/api.js';

const SECONDS = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86400 };
const DURATIONS = ['5s', '10s', '30s', '1m', '5m', '15m', '30m', '1h', '3h', '6h', '12h', '1d', '7d', '30d'];
const COUNTS = Array.from({ length: 14 }, (_, power) => [10, 50].map((step) => step * 10 ** power)).flat();
const LONGEST_UNLESS_KNOWN = '1d';
const MOST_SESSIONS = 1000;

/** Offers the values of `last` that are shorter than the window. Several sessions have only their `total`. */
export function offerSpans(filters, session, total = 0) {
  const { items = Infinity, duration = LONGEST_UNLESS_KNOWN } = session?.config.window ?? {};
  const size = session ? Math.min(items, session.stats.itemsSeen) : total;
  filters.offer('last', [
    ...DURATIONS.filter((last) => inSeconds(last) < inSeconds(duration)),
    ...COUNTS.filter((last) => last < size).map(String),
  ], describeSpan);
}

export function describeSpan(last) {
  const span = /^\d+$/.test(last) ? `${count(last)} items` : last.replace(/^(\d+)([smhd])$/, '$1 $2');
  return `Last ${span.replace(/ m$/, ' min')}`;
}

function inSeconds(duration) {
  return [...duration.matchAll(/(\d+)([a-z]+)/g)].reduce((sum, [, amount, unit]) => sum + amount * SECONDS[unit], 0);
}

/** Offers the other sessions, of the same kind of item, as `before`. */
export async function offerSessions(filters, session, signal) {
  const { sessions } = await listSessions(MOST_SESSIONS, null, { signal });
  const isPeer = ({ name, resolved }) => !session || (name !== session.name && resolved?.kind === session.resolved.kind);
  filters.offer('before', sessions.filter(isPeer).map(({ name }) => name), (name) => `Against ${name}`);
}
