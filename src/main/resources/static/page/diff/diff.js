// The diff's panel: what changed since other sessions, or between the newest part of a window and the rest.

import { copyOnClick } from '../common/clipboard.js';
import { WITH_CONTEXT } from '../common/details.js';
import { instantiate, setText } from '../common/dom.js';
import { count, plural } from '../common/format.js';
import { period } from '../common/times.js';
import { linkTo } from '../routes.js';
import { call, sessionPath, withQuery } from '../service/api.js';
import { describeSpan, offerSessions, offerSpans } from '../session/choices.js';
import { changeAsText, changeRow } from './change.js';

const ROWS = 50;
const MOST_ROWS = 1000;
/** Unless another is chosen, the newest part is this share of the window. */
const NEWEST_SHARE = 0.2;

export function createDiff(container, { route, filters, resume, signal }) {
  const view = instantiate('diff-panel');
  container.append(view.root);
  const after = route.session ?? route.together;
  let k = ROWS;
  let shown = null;
  view.more.onclick = () => {
    k = Math.min(MOST_ROWS, 2 * k);
    resume();
  };
  copyOnClick(view.copy, () => asText(view, shown));

  async function newestPart(until) {
    const { total } = await call(sessionPath(after, '/digest', { k: 1 }), { signal: until });
    return String(Math.max(1, Math.round(NEWEST_SHARE * total)));
  }

  /** The diff with the `names` of its sides, or null if there is nothing to compare with yet. */
  async function compare(session, until) {
    const { before, last } = filters.values;
    const query = { k, level: view.level.hidden ? '' : filters.values.level };
    if (before) {
      const diff = await call(withQuery('v1/diff', { before, after, last, ...query }), { signal: until });
      return { ...diff, names: [before, after] };
    }
    if (!session) {
      return null;
    }
    const newest = last ?? await newestPart(until);
    const diff = await call(sessionPath(after, '/diff', { last: newest, ...query }), { signal: until });
    return { ...diff, names: ['The rest of the window', describeSpan(newest)] };
  }

  function readGroup(id) {
    const { before, last } = filters.values;
    const path = `/digest/${encodeURIComponent(id)}`;
    return call(before
      ? withQuery(`v1${path}`, { sessions: `${before},${after}`, last, ...WITH_CONTEXT })
      : sessionPath(after, path, WITH_CONTEXT), { signal });
  }

  return {
    doubt: 'These changes may mislead.',
    async read(session, until) {
      const { before } = filters.values;
      view.level.hidden = session !== null && session.resolved.kind !== 'text';
      view.before.options[0].text = session ? 'Against its own past' : 'Choose a session to compare with';
      view.last.options[0].text = before || !session ? 'Whole window' : 'Newest fifth';
      offerSpans(filters, session);
      await offerSessions(filters, session, until);
      return compare(session, until);
    },
    warnings: (diff) => diff?.warnings ?? [],
    show(diff) {
      shown = diff;
      view.result.hidden = view.copy.hidden = diff === null;
      if (diff) {
        showSides(view, diff, route, after);
        view.changes.replaceChildren(...diff.changes.map((change) => changeRow(change, diff, readGroup)));
        setText(view.rest, describeRest(diff));
        view.more.hidden = diff.omitted === 0 || diff.changes.length < k || k >= MOST_ROWS;
      }
    },
  };
}

function showSides(view, { before, after, names, found }, { filters }, subject) {
  const side = ({ total, from, to }) => `${plural(total, 'item')}${from ? ` · ${period(from, to)}` : ''}`;
  setText(view.beforeName, names[0]);
  setText(view.afterName, names[1]);
  setText(view.beforeSize, side(before));
  setText(view.afterSize, side(after));
  setText(view.title, Object.entries(found).map(([change, n]) => `${count(n)} ${change}`).join(', ')
    || 'Nothing changed beyond chance');
  view.swap.hidden = !filters.before;
  const other = /[*,]/.test(filters.before) ? { together: filters.before } : { session: filters.before };
  view.swap.href = linkTo({ ...other, tab: 'diff', filters: { ...filters, before: subject } });
}

function describeRest({ unchanged, omitted }) {
  const left = omitted > 0 ? `${plural(omitted, 'more change')} ${omitted === 1 ? 'is' : 'are'} left out. ` : '';
  return `${left}${plural(unchanged, 'kind')} did not change beyond chance.`;
}

function asText(view, diff) {
  const level = view.level.hidden || !view.level.value ? '' : ` (${view.level.value} and worse are listed)`;
  return `${[
    `Before: ${view.beforeName.textContent}, ${view.beforeSize.textContent}`,
    `After: ${view.afterName.textContent}, ${view.afterSize.textContent}`,
    `${view.title.textContent}${level}`,
    ...diff.changes.map((change) => changeAsText(change, diff)),
    view.rest.textContent,
    ...diff.warnings.map((warning) => `Note: ${warning}`),
  ].join('\n')}\n`;
}
