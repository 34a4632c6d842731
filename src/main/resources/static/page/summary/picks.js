// The list of picks, with the new ones marked.

import { arrange, instantiate, setText } from '../common/dom.js';
import { amount, costUnit, percent } from '../common/format.js';
import { contentOf, fieldsOf } from '../common/item.js';
import { ageOf } from '../common/times.js';

const FRESH_MILLIS = 4000;
/** A pick that returns within this time is not new again. */
const MEMORY_MILLIS = 10000;

/** `onPoint` gets the seq of the pick under the pointer, or null. */
export function createPicks(list, onPoint) {
  const rows = new Map();
  let started = false;
  list.onpointerleave = () => onPoint(null);

  function rowFor(item, now) {
    let key = identity(item);
    while (rows.get(key)?.shownAt === now) {
      key += '\n';
    }
    if (!rows.has(key)) {
      const row = { ...instantiate('pick-row'), freshUntil: started ? now + FRESH_MILLIS : 0 };
      row.root.onpointerenter = () => onPoint(row.seq);
      rows.set(key, row);
    }
    return Object.assign(rows.get(key), { shownAt: now });
  }

  let clock = 0;

  /** Shows these items of the `window`, and returns them as the list has them: `{item, rank, fresh}`. */
  function show(items, window, session) {
    // Strictly increasing, since it also tells which rows this summary has claimed.
    const now = (clock = Math.max(clock + 0.001, performance.now()));
    const picks = items.map((item, index) => {
      const row = rowFor(item, now);
      const pick = { item, row, rank: index + 1, fresh: now < row.freshUntil };
      fill(pick, window, session);
      return pick;
    });
    arrange(list, picks.map(({ row }) => row.root));
    rows.forEach((row, key) => now - row.shownAt > MEMORY_MILLIS && rows.delete(key));
    started = true;
    return picks;
  }

  /** Takes the next summary as a starting point, in which nothing is new. */
  function forget() {
    rows.clear();
    started = false;
  }

  return { show, forget };
}

// A log line gives way to a later one of its kind all the time. That is no news, so its variable parts are left out.
function identity({ text, seq }) {
  return text === undefined ? `#${seq}` : text.split(/\s+/).filter((word) => !/\d/.test(word)).join(' ');
}

function fill({ item, row, rank, fresh }, window, { config, resolved }) {
  const isAnswer = item.relevance !== undefined;
  if (row.seq !== item.seq) {
    row.seq = item.seq;
    row.content.replaceChildren(...contentOf(item, { columns: resolved.input?.content, whole: isAnswer }));
    row.fields.replaceChildren(...fieldsOf(item));
  }
  row.root.classList.toggle('fresh', fresh);
  const weight = item.relevance ?? item.share;
  row.bar.style.width = `${weight * 100}%`;
  setText(row.rank, String(rank));
  setText(row.share, percent(weight));
  setText(row.alike, item.alike === undefined || isAnswer ? '' : `${percent(item.alike)} alike`);
  setText(row.cost, config.budget && item.cost ? `${amount(item.cost)} ${costUnit(config.budget)}` : '');
  setText(row.age, ageOf(item, window));
}

export function showBudget(view, cost = 0, budget) {
  view.budget.hidden = !budget;
  if (budget) {
    setText(view.spent, `The picks cost ${amount(cost)} of ${amount(budget.max)} ${costUnit(budget)}`);
    view.spentBar.style.width = `${(100 * cost) / budget.max}%`;
  }
}
