// The digest's panel: connects the digest of one session, or of several, to the histogram, the rows and the map.

import { copyOnClick } from '../common/clipboard.js';
import { instantiate, setText } from '../common/dom.js';
import { count, describeWindow, percent, plural } from '../common/format.js';
import { createMap } from '../map/map.js';
import { digestSpace } from '../map/spaces.js';
import { call, sessionPath, withQuery } from '../service/api.js';
import { follow, poll } from '../service/events.js';
import { createFilters, matches } from './filters.js';
import { createGroups } from './groups.js';
import { createHistogram } from './histogram.js';
import { layoutOf } from './layouts.js';
import { asText, describeRest } from './text.js';

const LINE_ROWS = 50;
/** As many as there are colours. */
const CLUSTER_ROWS = 10;
const MOST_LINE_ROWS = 1000;
const MOST_CLUSTER_ROWS = 40;

export function createDigest(container, route, feed, signal) {
  return new DigestPanel(container, route, feed, signal);
}

class DigestPanel {
  doubt = 'These counts may mislead.';
  isText = true;
  /** How often more rows were asked for. */
  doublings = 0;
  /** The query that the latest digest answers. */
  asked = null;
  /** The query and the filters for which the rows were last put in order. */
  orderedFor = null;

  constructor(container, route, feed, signal) {
    const view = instantiate('digest-panel');
    Object.assign(this, { route, feed, view });
    container.append(view.root);
    this.filters = createFilters(view, route.filters, (name) => this.onFilter(name), signal);
    this.histogram = createHistogram(view);
    this.map = createMap(view, route.session, signal);
    const readGroup = (id) => call(this.path(`/digest/${encodeURIComponent(id)}`, this.asked), { signal });
    this.groups = createGroups(view, { readGroup, onPoint: this.map.highlight });
    copyOnClick(view.copy, () => asText(route.session ?? route.together, this.digest, this.groups.shown(), this.rest));
    view.more.onclick = () => {
      this.doublings++;
      feed.resume();
    };
  }

  path(route, query) {
    const { session, together } = this.route;
    return session ? sessionPath(session, route, query) : withQuery(`v1${route}`, { sessions: together, ...query });
  }

  /** The service has no filter by text, so a search of lines asks for all the rows that it will give. */
  query() {
    const { text, level, last } = this.filters.values();
    return this.isText
      ? { k: text ? MOST_LINE_ROWS : Math.min(MOST_LINE_ROWS, LINE_ROWS << this.doublings), level, last }
      : { k: Math.min(MOST_CLUSTER_ROWS, CLUSTER_ROWS << this.doublings), last };
  }

  follow({ onReply, onError }, signal) {
    const query = this.query();
    const onDigest = (digest) => {
      // Only a reply tells what the items are, and so how many rows suit them.
      if (digest.groups.length > 0) {
        this.isText = digest.groups[0].pattern !== undefined;
      }
      if (this.query().k !== query.k) {
        this.feed.reconnect();
      } else {
        this.asked = query;
        onReply(digest);
      }
    };
    if (this.route.session) {
      follow(this.path('/events', { view: 'digest', ...query }), { onReply: onDigest, onError }, signal);
    } else {
      poll(this.path('/digest', query), { onReply: onDigest, onError }, signal);
    }
  }

  onFilter(name) {
    if (name === 'level' || name === 'last') {
      this.feed.resume();
      return;
    }
    this.show(this.digest, this.session);
    if (this.query().k !== this.asked.k) {
      this.feed.reconnect();
    }
  }

  describe({ sessions }, session) {
    return session ? describeWindow(session) : `${plural(sessions.length, 'session')} as one: ${sessions.join(', ')}`;
  }

  show(digest, session) {
    const { view } = this;
    const { text, order } = this.filters.values();
    Object.assign(this, { digest, session });
    this.layout = layoutOf(digest, this.isText, this.layout);
    const wanted = digest.groups.filter((group) => matches(group, text));
    const question = JSON.stringify([this.asked, text, order]);
    this.groups.show(digest, wanted, this.layout, { order, afresh: question !== this.orderedFor });
    this.orderedFor = question;
    this.filters.offer(digest, session, this.isText);
    this.histogram.show(digest, this.isText ? null : this.groups.shown());
    this.showRest(digest, wanted);
    view.mapCard.hidden = session?.resolved.kind !== 'vector';
    view.root.classList.toggle('mapped', !view.mapCard.hidden);
    if (!view.mapCard.hidden) {
      const shown = this.groups.shown().map(({ group, number, tint }) => (
        { key: number, item: group.example, label: String(number), tint, spreads: true }));
      const hidden = digest.groups.filter((group) => !wanted.includes(group)).map(({ example }) => (
        { item: example, label: '', tint: 'faint', spreads: true }));
      this.map.showMarkers([...shown, ...hidden]);
    }
  }

  /** Accounts for every item that has no row, so that silence is not taken for calm. */
  showRest({ total, groups, other }, wanted) {
    const { view } = this;
    const hidden = groups.filter((group) => !wanted.includes(group));
    const items = hidden.reduce((sum, group) => sum + group.count, other.count);
    this.rest = { items, words: describeRest(other, hidden.length) };
    setText(view.restCount, items > 0 ? `${count(items)} (${percent(items / total)})` : '');
    setText(view.rest, total > 0 ? this.rest.words : 'The window is empty.');
    view.rest.classList.toggle('notable', other.notable > 0);
    const { k } = this.asked;
    // Under a level, the other kinds may all be milder. Clusters that fill their rows may split into more.
    const mayHaveMore = this.isText ? groups.length >= k && other.groups > 0 : groups.length >= k || other.groups > 0;
    view.more.hidden = !mayHaveMore || k >= (this.isText ? MOST_LINE_ROWS : MOST_CLUSTER_ROWS);
    setText(view.note, this.layout.note ?? '');
  }

  async tick(digest, session, signal) {
    if (session?.resolved?.kind === 'vector') {
      await this.map.refresh(digest, this.asked.last, (items) => digestSpace(items, session.resolved.kernel), signal);
    }
  }
}
