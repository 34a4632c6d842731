// One change of a diff: as a row that opens, and as a line of text.

import { showDetails } from '../common/details.js';
import { element, instantiate } from '../common/dom.js';
import { count, decimal } from '../common/format.js';
import { contentOf } from '../common/item.js';
import { headlineOf, marked, subjectAsText, tellingTraits, traitChips } from '../common/marks.js';
import { moved, placeName } from '../common/numbers.js';

function counts({ before, after, margin }) {
  return [before, after].map((items) => `${margin > 0 && items > 0 ? '~' : ''}${count(items)}`).join(' → ');
}

/** Where the sides differ in size, a count may fall though its kind has gained. */
function shares(change, diff) {
  const share = (side) => `${decimal((100 * change[side]) / diff[side].total, 2)}%`;
  return ['more', 'fewer'].includes(change.change) ? `${share('before')} → ${share('after')}` : '';
}

function shift({ pattern, value }) {
  return value ? placeName(pattern, value.place) + moved(value.before, value.after, value.unit) : '';
}

/** `readGroup` fetches a kind of line by its id. A region of other items has only its example. */
export function changeRow(change, diff, readGroup) {
  const { columns } = diff;
  const row = instantiate('change-row');
  const isText = change.pattern !== undefined;
  row.root.classList.add(`level-${change.level ?? 'none'}`);
  row.change.textContent = change.change;
  row.change.classList.add(change.change);
  row.level.textContent = change.level ?? '';
  row.counts.textContent = counts(change);
  row.shares.textContent = shares(change, diff);
  row.subject.append(
    isText ? marked(headlineOf(change)) : element('bdi', {}, ...contentOf(change.example, { columns })),
    ...traitChips(tellingTraits(change)));
  row.shift.textContent = shift(change);
  const known = { ...change, count: change.before + change.after, examples: [change.example] };
  row.root.ontoggle = () => {
    if (row.root.open) {
      showDetails(row.details, async () => (isText ? readGroup(change.id) : known), known, columns);
    }
  };
  return row.root;
}

export function changeAsText(change, diff) {
  const size = shares(change, diff) ? `${counts(change)} (${shares(change, diff)})` : counts(change);
  return [change.change, change.level, size, subjectAsText(change, diff.columns), shift(change)]
    .filter(Boolean).join('  ');
}
