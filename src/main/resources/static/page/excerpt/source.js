// Where an excerpt's lines come from. A session numbers its entries, in which a stack trace is one and a blank line
// none. So while this tab still has the file that a session was made from, the file is read, for its own numbers.

import { call, sessionPath, withQuery } from '../service/api.js';
import { fileOf } from '../upload/send.js';

/** Room for the lines of a gap, so that none is left out. */
const GAP_BYTES = 1000000;

/** Has a `name`, a `note`, its `excerpt`, the passages of some `lines`, and the `bounds` of so many lines. */
export function sourceOf(session, last) {
  const file = last ? undefined : fileOf(session);
  const excerpt = (query, signal) => (file
    ? call(withQuery('v1/excerpt', query), { method: 'POST', body: new Blob([file]), signal })
    : call(sessionPath(session.name, '/excerpt', { ...query, last }), { signal }));
  const newest = session.stats.itemsSeen;
  return {
    name: file?.name ?? session.name,
    note: file
      ? `Numbers are the lines of ${file.name}.`
      : 'Numbers count the session’s entries, in which a stack trace is one and a blank line none.',
    excerpt,
    lines: async (from, to, signal) => (await excerpt({ from, to, maxBytes: GAP_BYTES }, signal)).passages,
    bounds: (lines) => (file ? [1, lines] : [Math.max(1, newest - lines + 1), newest]),
  };
}

export const foundTrouble = ({ warnings }) => !warnings.some((warning) => warning.includes('looks like trouble'));
