// The summary's panel: the picks, their map, and the charts of the algorithm.

import { instantiate, setText } from '../common/dom.js';
import { amount, costUnit, describe, plural } from '../common/format.js';
import { createMap } from '../map/map.js';
import { kernelSpace } from '../map/spaces.js';
import { sessionPath } from '../service/api.js';
import { follow } from '../service/events.js';
import { createCharts } from './charts.js';
import { offerNarrowing } from './narrowing.js';
import { createPicks } from './picks.js';

export function createSummary(container, { session: name }, feed, signal) {
  const view = instantiate('summary-panel');
  container.append(view.root);
  const map = createMap(view, name, signal);
  const picks = createPicks(view.picks, map.highlight);
  const charts = createCharts(view.charts, signal);
  let last = null;
  let settings = null;

  function narrow(chosen) {
    last = chosen;
    feed.resume();
  }

  function show(summary, session) {
    const { config, resolved } = session;
    if (settings !== JSON.stringify(config)) {
      settings = JSON.stringify(config);
      offerNarrowing(view, config, narrow);
    }
    const size = summary.window.lastSeq - summary.window.firstSeq + 1;
    setText(view.title, `${plural(summary.items.length, 'pick')} for ${plural(size, 'item')}`);
    setText(view.proof, proof(summary));
    showBudget(view, summary.cost, config.budget);
    view.mapCard.hidden = resolved.kind !== 'vector';
    view.root.classList.toggle('mapped', !view.mapCard.hidden);
    view.nothing.hidden = summary.items.length > 0;
    view.picks.hidden = summary.items.length === 0;
    map.showMarkers(picks.show(summary, session).map(({ item, rank, fresh }) => (
      { key: item.seq, item, label: String(rank), tint: fresh ? 'fresh' : 'accent' })));
  }

  return {
    doubt: 'This summary may mislead.',
    describe: (summary, session) => describe(session),
    show,
    follow(handlers, until) {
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

function showBudget(view, cost = 0, budget) {
  view.budget.hidden = !budget;
  if (budget) {
    setText(view.spent, `The picks cost ${amount(cost)} of ${amount(budget.max)} ${costUnit(budget)}`);
    view.spentBar.style.width = `${(100 * cost) / budget.max}%`;
  }
}

/** The better of the two proven bounds, rounded down so that it stays true. */
function proof({ value, guarantee, upperBound }) {
  const least = Math.max(guarantee ?? 0, upperBound ? value / upperBound : 0);
  return least > 0 ? `Proven: at least ${Math.floor(least * 100 + 1e-9)}% of the best possible value.` : '';
}
