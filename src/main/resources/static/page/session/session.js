// The frame about one session, or several read as one: its heading, its notices, and the feed of its open panel.

import { curlCommand } from '../common/command.js';
import { askToDelete } from '../common/dialogs.js';
import { instantiate, setText } from '../common/dom.js';
import { showFailure } from '../common/failure.js';
import { showNotice } from '../common/notices.js';
import { chooseFile } from '../common/upload.js';
import { leaveDemo } from '../demo/demo.js';
import { createDigest } from '../digest/digest.js';
import { sessionLink, summaryLink } from '../routes.js';
import { call, sessionPath } from '../service/api.js';
import { repeat } from '../service/timing.js';
import { createSummary } from '../summary/summary.js';
import { createRefusals } from './refusals.js';

const TICK_MILLIS = 1000;

export function showSession(main, route, signal) {
  new SessionView(main, route, signal).connect();
}

/**
 * A panel, which is the digest or the summary, has:
 * - `follow(handlers, signal)`, which feeds `handlers.onReply` until the signal aborts;
 * - `show(reply, session)` and `describe(reply, session)`, where `session` is null for several;
 * - `tick(reply, session, signal)`, for what moves on a slow beat;
 * - `doubt`, the title of its warnings.
 */
class SessionView {
  /** The settings and what was inferred, once they have been read. */
  session = null;
  reply = null;
  paused = false;
  live = false;
  connection = new AbortController();

  constructor(main, route, signal) {
    const view = instantiate('session-view');
    const name = route.session;
    Object.assign(this, { name, signal, view });
    view.name.textContent = name ?? route.together.replaceAll(',', ', ');
    view.pause.onclick = () => this.setPaused(!this.paused);
    view.tabs.hidden = view.choose.hidden = view.remove.hidden = !name;
    if (name) {
      view.curl.append(curlCommand(name));
      view.choose.onclick = chooseFile;
      view.remove.onclick = () => askToDelete(name, leaveDemo);
      view.digestTab.href = sessionLink(name);
      view.summaryTab.href = summaryLink(name);
      (route.summary ? view.summaryTab : view.digestTab).ariaCurrent = 'page';
    }
    main.replaceChildren(view.root);
    this.showRefusals = createRefusals(view.refusals);
    const feed = { reconnect: () => this.connect(), resume: () => this.setPaused(false) };
    this.panel = (route.summary ? createSummary : createDigest)(view.panel, route, feed, signal);
    // A browser allows six connections to a host, so tabs out of view give theirs up.
    document.addEventListener('visibilitychange', () => this.connect(), { signal });
  }

  /** Drops the present feed, and opens the one that is wanted now, if any. */
  connect() {
    this.connection.abort();
    this.connection = new AbortController();
    if (this.paused || document.hidden) {
      this.setStatus('Paused');
      return;
    }
    const signal = AbortSignal.any([this.signal, this.connection.signal]);
    // The next tick tries again, and it is the feed that says whether the service is there.
    const onTickError = (error) => signal.aborted || error.passing || this.fail(error);
    let ticking = false;
    const onReply = (reply) => {
      this.reply = reply;
      this.setStatus('Live');
      if (!ticking) {
        ticking = true;
        repeat(() => this.tick(signal).catch(onTickError), TICK_MILLIS, signal);
      }
      this.render();
    };
    this.panel.follow({ onReply, onError: (error) => this.fail(error) }, signal);
  }

  /** The slow beat: reads what events do not carry, and lets ages and marks move on. */
  async tick(signal) {
    if (!this.live) {
      return;
    }
    if (this.name) {
      this.session = await call(sessionPath(this.name), { signal });
      this.showRefusals(this.session.refusals);
    }
    this.render();
    await this.panel.tick(this.reply, this.session, signal);
  }

  render() {
    const { view, session, reply, panel } = this;
    if (this.name && !session) {
      return;
    }
    setText(view.state, '');
    setText(view.about, panel.describe(reply, session));
    showNotice(view.warnings, 'warning', panel.doubt, reply.warnings);
    // The first items' event comes before the next tick has read what they are.
    const waiting = session !== null && !(session.resolved && session.stats.itemsSeen > 0);
    view.waiting.hidden = !waiting;
    view.panel.hidden = waiting;
    if (!waiting) {
      panel.show(reply, session);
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
    view.panel.hidden = view.waiting.hidden = view.pause.hidden = view.choose.hidden = true;
    view.remove.hidden = !this.name || error.status !== 409;
    setText(view.about, '');
    view.warnings.replaceChildren();
    view.refusals.replaceChildren();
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
