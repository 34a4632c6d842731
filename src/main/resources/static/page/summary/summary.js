// The summary's panel: the picks, their map, and the charts of the algorithm.

import { instantiate, setText } from '../common/dom.js';
import { describe, plural } from '../common/format.js';
import { createMap } from '../map/map.js';
import { kernelSpace } from '../map/spaces.js';
import { sessionPath } from '../service/api.js';
import { follow } from '../service/events.js';
import { offerSpans } from '../session/choices.js';
import { createCharts } from './charts.js';
import { createPicks, showBudget } from './picks.js';

const NARROWING_ALGORITHMS = ['winnow', 'sw-rd', 'greedy'];

export function createSummary(container, { route: { session: name }, filters, signal }) {
  const view = instantiate('summary-panel');
  container.append(view.root);
  const map = createMap(view, name, signal);
  const picks = createPicks(view.picks, map.highlight);
  const charts = createCharts(view.charts, signal);
  let last = null;

  function show(summary, session) {
    const { config, resolved } = session;
    offerSpans(filters, session);
    const size = summary.window.lastSeq - summary.window.firstSeq + 1;
    setText(view.title, `${plural(summary.items.length, 'pick')} for ${plural(size, 'item')}`);
    setText(view.proof, proof(summary));
    showBudget(view, summary.cost, config.budget);
    view.mapCard.hidden = resolved.kind !== 'vector';
    view.root.classList.toggle('mapped', !view.mapCard.hidden);
    view.nothing.hidden = summary.items.length > 0;
    setText(view.nothing, size > 0 ? summary.warnings.join(' ') || 'No item adds anything.' : 'The window is empty.');
    view.picks.hidden = summary.items.length === 0;
    const largestFirst = summary.items.toSorted((a, b) => b.share - a.share);
    map.showMarkers(picks.show(largestFirst, summary.window, session).map(({ item, rank, fresh }) => (
      { key: item.seq, item, label: String(rank), tint: fresh ? 'fresh' : 'accent' })));
  }

  return {
    doubt: 'This summary may mislead.',
    describe: (summary, session) => describe(session),
    warnings: ({ items, warnings }) => (items.length > 0 ? warnings : []),
    show,
    follow({ config }, handlers, until) {
      view.last.hidden = !NARROWING_ALGORITHMS.includes(config.algorithm.type);
      last = view.last.hidden ? null : filters.values.last;
      picks.forget();
      follow(sessionPath(name, '/events', { last }), handlers, until);
    },
    async tick(summary, { resolved }, until) {
      charts.add(summary);
      if (resolved?.kind === 'vector') {
        await map.refresh(summary, last, () => kernelSpace(resolved), until);
      }
    },
  };
}

/** The better of the two proven bounds, rounded down so that it stays true. */
function proof({ value, guarantee, upperBound }) {
  const least = Math.max(guarantee ?? 0, upperBound ? value / upperBound : 0);
  return least > 0 ? `Proven: at least ${Math.floor(least * 100 + 1e-9)}% of the best possible value.` : '';
}
