// One session, live: connects its stream of summaries to the picks, the map and the charts.

import { curlCommand } from '../common/command.js';
import { askToDelete } from '../common/dialogs.js';
import { instantiate, setText } from '../common/dom.js';
import { showFailure } from '../common/failure.js';
import { describe, plural } from '../common/format.js';
import { notice } from '../common/notices.js';
import { chooseFile } from '../common/upload.js';
import { leaveDemo } from '../demo/demo.js';
import { createMap } from '../map/map.js';
import { call, sessionPath } from '../service/api.js';
import { follow } from '../service/events.js';
import { repeat } from '../service/timing.js';
import { createCharts } from '../summary/charts.js';
import { offerNarrowing } from '../summary/narrowing.js';
import { createPicks } from '../summary/picks.js';

const TICK_MILLIS = 1000;

export function showSession(main, name, signal) {
  new SessionView(main, name, signal).connect();
}

class SessionView {
  /** The settings and what was inferred, once they have been read. */
  session = null;
  summary = null;
  /** The summary for which the session and its sample were last read. */
  refreshedFor = null;
  last = null;
  paused = false;
  live = false;
  connection = new AbortController();

  constructor(main, name, signal) {
    const view = instantiate('session-view');
    Object.assign(this, { name, signal, view });
    view.name.textContent = name;
    view.curl.append(curlCommand(name));
    view.choose.onclick = chooseFile;
    view.remove.onclick = () => askToDelete(name, leaveDemo);
    view.pause.onclick = () => this.setPaused(!this.paused);
    main.replaceChildren(view.root);
    this.map = createMap(view, signal);
    this.picks = createPicks(view.picks, this.map.highlight);
    this.charts = createCharts(view.charts, signal);
    // A browser allows six connections to a host, so tabs out of view give theirs up.
    document.addEventListener('visibilitychange', () => this.connect(), { signal });
  }

  /** Drops the present stream, and opens the one that is wanted now, if any. */
  connect() {
    this.connection.abort();
    this.connection = new AbortController();
    if (this.paused || document.hidden) {
      this.setStatus('Paused');
      return;
    }
    const signal = AbortSignal.any([this.signal, this.connection.signal]);
    // The next tick tries again, and it is the stream that says whether the service is there.
    const onTickError = (error) => signal.aborted || error.passing || this.fail(error);
    let ticking = false;
    const onSummary = (summary) => {
      this.summary = summary;
      this.setStatus('Live');
      if (!ticking) {
        ticking = true;
        this.picks.forget();
        repeat(() => this.tick(signal).catch(onTickError), TICK_MILLIS, signal);
      }
      this.render();
    };
    follow(this.name, this.last, { onSummary, onError: (error) => this.fail(error) }, signal);
  }

  /** The slow beat: reads what events do not carry, moves the charts on, and lets the marks of new picks fade. */
  async tick(signal) {
    const { summary } = this;
    if (!this.live) {
      return;
    }
    const stale = summary !== this.refreshedFor;
    if (stale) {
      this.adopt(await call(sessionPath(this.name), { signal }));
    }
    this.render();
    this.charts.add(summary);
    if (stale && this.session.resolved?.kind === 'vector') {
      const sample = await call(sessionPath(this.name, '/sample', this.last), { signal });
      this.map.showSample(sample.items, this.session.resolved);
    }
    this.refreshedFor = summary;
  }

  adopt(session) {
    if (JSON.stringify(session.config) !== JSON.stringify(this.session?.config)) {
      offerNarrowing(this.view, session.config, (last) => {
        this.last = last;
        this.setPaused(false);
      });
    }
    this.session = session;
  }

  render() {
    const { view, session, summary } = this;
    if (!session) {
      return;
    }
    const mapped = session.resolved?.kind === 'vector';
    const size = summary.window.lastSeq - summary.window.firstSeq + 1;
    setText(view.state, '');
    setText(view.about, describe(session));
    setText(view.title, `${plural(summary.items.length, 'pick')} for ${plural(size, 'item')}`);
    setText(view.proof, proof(summary));
    view.waiting.hidden = summary.stats.itemsSeen > 0;
    view.board.hidden = !session.resolved;
    view.board.classList.toggle('mapped', mapped);
    view.mapCard.hidden = !mapped;
    view.nothing.hidden = summary.items.length > 0;
    view.picks.hidden = summary.items.length === 0;
    this.showWarnings(summary.warnings);
    // The first items' event comes before the next tick has read what they are.
    if (session.resolved) {
      this.map.showPicks(this.picks.show(summary, session.resolved));
    }
  }

  showWarnings(warnings) {
    const box = warnings.length ? [notice('warning', 'This summary may mislead.', warnings)] : [];
    if ((box[0]?.textContent ?? '') !== this.view.warnings.textContent) {
      this.view.warnings.replaceChildren(...box);
    }
  }

  fail(error) {
    const { view } = this;
    if (!error.passing || !this.session) {
      showFailure(view.state, error);
    }
    if (error.passing) {
      this.setStatus('Reconnecting');
      return;
    }
    this.connection.abort();
    this.setStatus('Not available');
    view.board.hidden = view.waiting.hidden = view.pause.hidden = view.choose.hidden = true;
    view.remove.hidden = error.status !== 409;
    setText(view.about, '');
    this.showWarnings([]);
  }

  setPaused(paused) {
    this.paused = paused;
    this.view.pause.textContent = paused ? 'Resume' : 'Pause';
    this.connect();
  }

  setStatus(text) {
    this.live = text === 'Live';
    setText(this.view.status, text);
    this.view.status.classList.toggle('live', this.live);
  }
}

/** The better of the two proven bounds, rounded down so that it stays true. */
function proof({ value, guarantee, upperBound }) {
  const least = Math.max(guarantee ?? 0, upperBound ? value / upperBound : 0);
  return least > 0 ? `Proven: at least ${Math.floor(least * 100 + 1e-9)}% of the best possible value.` : '';
}
