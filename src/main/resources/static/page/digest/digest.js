// The digest's panel: connects the digest of one session, or of several, to the histogram, the rows and the map.

import { copyOnClick } from '../common/clipboard.js';
import { WITH_CONTEXT } from '../common/details.js';
import { instantiate, setText } from '../common/dom.js';
import { count, percent, plural } from '../common/format.js';
import { createMap } from '../map/map.js';
import { digestSpace } from '../map/spaces.js';
import { call, sessionPath, withQuery } from '../service/api.js';
import { follow, poll } from '../service/events.js';
import { describeSpan, offerSpans } from '../session/choices.js';
import { createGroups } from './groups.js';
import { createHistogram, describeRange } from './histogram.js';
import { layoutOf } from './layouts.js';
import { isAboutKinds, lacks, parseSearch, patternHolds } from './search.js';
import { asText, describeRest } from './text.js';

const LINE_ROWS = 50;
/** As many as there are colours. */
const CLUSTER_ROWS = 10;
const MOST_LINE_ROWS = 1000;
const MOST_CLUSTER_ROWS = 40;

export function createDigest(container, frame) {
  return new DigestPanel(container, frame);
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
  /** A text that is looked for in the patterns, and not among the few lines that are held. */
  kindsWith = null;

  constructor(container, { route, filters, resume, signal }) {
    const view = instantiate('digest-panel');
    Object.assign(this, { route, filters, resume, view });
    container.append(view.root);
    this.histogram = createHistogram(view, (range) => filters.set(range));
    this.map = createMap(view, route.session, signal);
    const readGroup = (id) => call(
      this.path(`/digest/${encodeURIComponent(id)}`, { ...this.asked, ...(this.isText && WITH_CONTEXT) }), { signal });
    this.groups = createGroups(view, { readGroup, onPoint: this.map.highlight });
    copyOnClick(view.copy, () => asText(this.title(), this.digest, this.groups.shown(), this.rest));
    view.more.onclick = () => {
      this.doublings++;
      resume();
    };
    view.widen.onclick = () => {
      filters.set({ from: '', to: '' });
      view.bars.focus();
    };
  }

  path(route, query) {
    const { session, together } = this.route;
    return session ? sessionPath(session, route, query) : withQuery(`v1${route}`, { sessions: together, ...query });
  }

  query() {
    const { text, level, last, from, to } = this.filters.values;
    const { match } = parseSearch(text);
    if (!this.isText) {
      return { k: Math.min(MOST_CLUSTER_ROWS, CLUSTER_ROWS << this.doublings), last, from, to, match };
    }
    return match === this.kindsWith && !from && !to
      ? { k: MOST_LINE_ROWS, level, last }
      : { k: Math.min(MOST_LINE_ROWS, LINE_ROWS << this.doublings), level, last, from, to, match };
  }

  follow(session, { onReply, onError }, signal) {
    this.isText = session?.resolved ? session.resolved.kind === 'text' : this.isText;
    const query = this.query();
    const onDigest = (digest) => {
      // Of several sessions, only a reply tells what the items are, and so how many rows suit them.
      if (digest.groups.length > 0) {
        this.isText = digest.groups[0].pattern !== undefined;
      }
      if (query.match && isAboutKinds(digest, query.match)) {
        this.kindsWith = query.match;
      }
      if (JSON.stringify(this.query()) !== JSON.stringify(query)) {
        this.resume();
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

  describe({ sessions }, session) {
    return session ? null : `${plural(sessions.length, 'session')} as one: ${sessions.join(', ')}`;
  }

  /** What the rows are of, with every filter. */
  title() {
    const { text, last, from, to } = this.filters.values;
    const limits = [
      text && `filter "${text}"`,
      this.asked.level && `${this.asked.level} and worse`,
      last && describeSpan(last).toLowerCase(),
      describeRange(from, to),
    ].filter(Boolean);
    return `${this.route.session ?? this.route.together}${limits.length > 0 ? ` (${limits.join(', ')})` : ''}`;
  }

  show(digest, session) {
    const { view, asked } = this;
    const { text, order } = this.filters.values;
    const question = JSON.stringify([asked, text, order]);
    const afresh = question !== this.orderedFor;
    // The groups of a table are formed anew with each digest, so the one that is open would turn into another.
    if (!afresh && !this.isText && this.groups.holdOpenRows(digest)) {
      return;
    }
    Object.assign(this, { digest, orderedFor: question });
    this.layout = layoutOf(digest, this.isText, this.layout);
    const { match, unwanted } = parseSearch(text);
    const wanted = digest.groups.filter((group) => (
      lacks(group, unwanted) && (!match || asked.match || patternHolds(group, match))));
    this.groups.show(digest, wanted, this.layout, { order, afresh });
    this.showControls(digest, session);
    this.histogram.show(digest, this.isText ? null : this.groups.shown());
    this.showRest(digest, wanted);
    // The sample is of the whole window, and would not fit the groups of a search.
    view.mapCard.hidden = session?.resolved.kind !== 'vector' || digest.searched !== undefined;
    view.root.classList.toggle('mapped', !view.mapCard.hidden);
    if (!view.mapCard.hidden) {
      const shown = this.groups.shown().map(({ group, number, tint }) => (
        { key: number, item: group.example, label: String(number), tint, spreads: true }));
      const hidden = digest.groups.filter((group) => !wanted.includes(group)).map(({ example }) => (
        { item: example, label: '', tint: 'faint', spreads: true }));
      this.map.showMarkers([...shown, ...hidden]);
    }
  }

  showControls(digest, session) {
    const { view, asked } = this;
    this.mostItems = Math.max(this.mostItems ?? 0, digest.total);
    offerSpans(this.filters, session, this.mostItems);
    view.level.hidden = view.order.hidden = !this.isText;
    view.widen.hidden = !asked.from && !asked.to;
    setText(view.range, describeRange(asked.from, asked.to));
  }

  /** Accounts for every item that has no row, so that silence is not taken for calm. */
  showRest({ total, groups, other, searched }, wanted) {
    const { view } = this;
    const hidden = groups.filter((group) => !wanted.includes(group));
    const items = hidden.reduce((sum, group) => sum + group.count, other.count);
    const nothing = searched
      ? `Nothing ${total > 0 ? 'else ' : ''}matches among ${plural(searched.items, 'item')}.`
      : `Nothing ${total > 0 ? 'else ' : ''}is in the window.`;
    this.rest = { items, words: describeRest(other, hidden.length) || nothing };
    setText(view.restCount, items > 0 ? `${count(items)} (${percent(items / total)})` : '');
    setText(view.rest, this.rest.words);
    view.rest.classList.toggle('notable', other.notable > 0);
    const { k } = this.asked;
    // Under a level, the other kinds may all be milder. Clusters that fill their rows may split into more.
    const mayHaveMore = this.isText ? groups.length >= k && other.groups > 0 : groups.length >= k || other.groups > 0;
    view.more.hidden = !mayHaveMore || k >= (this.isText ? MOST_LINE_ROWS : MOST_CLUSTER_ROWS);
    setText(view.note, this.layout.note ?? '');
  }

  async tick(_, session, signal) {
    if (!this.view.mapCard.hidden) {
      const spaceOf = (items) => digestSpace(items, session.resolved.kernel);
      await this.map.refresh(this.digest, this.asked.last, spaceOf, signal);
    }
  }
}
