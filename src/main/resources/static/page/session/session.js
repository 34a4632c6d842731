// The frame about one session, or several read as one: its heading, its tabs, its notices, and its open panel's feed.

import { createAsk } from '../ask/ask.js';
import { curlCommand } from '../common/command.js';
import { askToDelete } from '../common/dialogs.js';
import { instantiate, setText } from '../common/dom.js';
import { showFailure } from '../common/failure.js';
import { describeWindow, plural } from '../common/format.js';
import { showNotice } from '../common/notices.js';
import { leaveDemo } from '../demo/demo.js';
import { createDiff } from '../diff/diff.js';
import { createDigest } from '../digest/digest.js';
import { createExcerpt } from '../excerpt/excerpt.js';
import { linkTo } from '../routes.js';
import { call, sessionPath } from '../service/api.js';
import { once } from '../service/events.js';
import { repeat } from '../service/timing.js';
import { createSummary } from '../summary/summary.js';
import { chooseFile } from '../upload/drop.js';
import { Filters } from './filters.js';
import { createRefusals } from './refusals.js';

const TICK_MILLIS = 1000;

/** Each tab's panel, and the kinds of item that it serves where that is not all. */
const TABS = {
  digest: { create: createDigest, servesSeveral: true },
  excerpt: { create: createExcerpt, kinds: ['text'] },
  diff: { create: createDiff, servesSeveral: true },
  summary: { create: createSummary },
  ask: { create: createAsk, kinds: ['text', 'tokens'] },
};

export function showSession(main, route, signal) {
  const isServed = route.session || TABS[route.tab].servesSeveral;
  new SessionView(main, isServed ? route : { ...route, tab: 'digest' }, signal).connect();
}

/**
 * A panel has `show(reply, session)`, where `session` is null for several, and `doubt`, the title of its warnings.
 * A live one has `follow(session, handlers, signal)`, which feeds `handlers.onReply` until the signal aborts, and
 * `tick(reply, session, signal)` for what moves on a slow beat. One that keeps still has `read(session, signal)`.
 * Either may have `describe(reply, session)`, and `warnings(reply)` if it shows some of them itself.
 */
class SessionView {
  /** The settings and what was inferred, once they have been read. */
  session = null;
  reply = null;
  /** How many items the session had seen when a still panel was read. */
  readAt = 0;
  paused = false;
  live = false;
  connection = new AbortController();

  constructor(main, route, signal) {
    const view = instantiate('session-view');
    const name = route.session;
    Object.assign(this, { name, route, signal, view });
    view.name.textContent = name ?? route.together.replaceAll(',', ', ');
    view.pause.onclick = () => this.setPaused(!this.paused);
    view.refresh.onclick = () => this.connect();
    view.choose.hidden = view.remove.hidden = !name;
    if (name) {
      view.curl.append(curlCommand(name));
      view.choose.onclick = () => chooseFile(name);
      view.remove.onclick = () => askToDelete(name, leaveDemo);
    }
    main.replaceChildren(view.root);
    this.showRefusals = createRefusals(view.refusals, name);
    const resume = () => this.setPaused(false);
    const filters = new Filters(route, resume);
    this.panel = TABS[route.tab].create(view.panel, { route, filters, resume, signal });
    filters.bind(view.panel, signal);
    view.pause.hidden = !this.panel.follow;
    if (this.panel.follow) {
      // A browser allows six connections to a host, so tabs out of view give theirs up.
      document.addEventListener('visibilitychange', () => this.connect(), { signal });
    }
  }

  /** Drops the present feed, and opens the one that is wanted now, if any. */
  connect() {
    this.connection.abort();
    this.connection = new AbortController();
    this.showTabs();
    if (this.panel.follow && (this.paused || document.hidden)) {
      this.setStatus('Paused');
      return;
    }
    const signal = AbortSignal.any([this.signal, this.connection.signal]);
    once(() => this.readSession(signal), { onReply: () => this.feed(signal), onError: (e) => this.fail(e) }, signal);
  }

  feed(signal) {
    const { panel, session, view } = this;
    // The next tick tries again, and it is the feed that says whether the service is there.
    const onTickError = (error) => signal.aborted || error.passing || this.fail(error);
    let ticking = false;
    const onReply = (reply) => {
      this.reply = reply;
      this.setStatus('Live');
      this.render();
      if (!ticking) {
        ticking = true;
        repeat(() => this.tick(signal).catch(onTickError), TICK_MILLIS, signal);
      }
    };
    const onError = (error) => (isAboutTheFilters(error, panel) ? this.refuse(error) : this.fail(error));
    if (panel.follow) {
      panel.follow(session, { onReply, onError }, signal);
    } else {
      this.readAt = session?.stats.itemsSeen ?? 0;
      view.panel.ariaBusy = 'true';
      once(async () => (this.isWaiting ? null : panel.read(session, signal)), { onReply, onError }, signal);
    }
  }

  async readSession(signal) {
    if (this.name) {
      this.session = await call(sessionPath(this.name), { signal });
      this.showRefusals(this.session.refusals);
      this.showTabs();
    }
  }

  /** The first items' event comes before the next tick has read what they are. */
  get isWaiting() {
    return this.session !== null && !(this.session.resolved && this.session.stats.itemsSeen > 0);
  }

  /** The slow beat: reads what events do not carry, and lets ages and marks move on. */
  async tick(signal) {
    if (!this.live) {
      return;
    }
    await this.readSession(signal);
    if (this.panel.follow) {
      this.render();
      await this.panel.tick(this.reply, this.session, signal);
    } else if (this.reply === null && !this.isWaiting) {
      this.connect();
    } else {
      const newer = (this.session?.stats.itemsSeen ?? 0) - this.readAt;
      this.view.refresh.hidden = this.session !== null && newer <= 0;
      this.view.refresh.title = newer > 0 ? `${plural(newer, 'item')} came since` : '';
    }
  }

  render() {
    const { view, session, reply, panel, isWaiting } = this;
    setText(view.state, '');
    view.waiting.hidden = !isWaiting;
    view.panel.hidden = isWaiting;
    view.panel.ariaBusy = null;
    view.panel.classList.remove('unanswered');
    setText(view.about, (!isWaiting && panel.describe?.(reply, session)) || (session ? describeWindow(session) : ''));
    showNotice(view.warnings, 'warning', panel.doubt, isWaiting ? [] : panel.warnings?.(reply) ?? reply.warnings);
    if (!isWaiting) {
      panel.show(reply, session);
    }
  }

  showTabs() {
    const kind = this.session?.resolved?.kind;
    for (const link of this.view.tabs.children) {
      const { tab } = link.dataset;
      const { kinds, servesSeveral } = TABS[tab];
      const isServed = this.name ? !kind || !kinds || kinds.includes(kind) : servesSeveral;
      link.href = linkTo({ ...this.route, tab });
      link.ariaCurrent = tab === this.route.tab ? 'page' : null;
      link.hidden = !isServed && tab !== this.route.tab;
    }
  }

  /** The controls stay, so that the user can ask for something else. */
  refuse(error) {
    const { view } = this;
    this.connection.abort();
    this.setStatus('');
    setText(view.state, '');
    showNotice(view.warnings, 'error', 'This cannot be shown.', [error.message]);
    view.panel.hidden = false;
    view.panel.ariaBusy = null;
    view.panel.classList.add('unanswered');
  }

  fail(error) {
    const { view } = this;
    if (!error.passing || !this.reply) {
      showFailure(view.state, error);
    }
    if (error.passing) {
      this.setStatus('Reconnecting');
      return;
    }
    this.connection.abort();
    this.setStatus('Not available');
    [view.panel, view.waiting, view.pause, view.refresh, view.choose].forEach((part) => (part.hidden = true));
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
    const { status } = this.view;
    this.live = text === 'Live';
    setText(status, text);
    status.hidden = !text || (this.live && !this.panel.follow);
    status.classList.toggle('live', this.live);
  }
}

/** A still panel is read just after its session, so what is not found is the one that it is compared with. */
const isAboutTheFilters = ({ status }, panel) => status === 400 || (status === 404 && !panel.follow);
