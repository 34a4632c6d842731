// The window from oldest to newest, as bars stacked by level or by group.
// Pointing at a bar gives its own figures, and choosing it narrows the digest to it.

import { element, setText } from '../common/dom.js';
import { compact, count, plural } from '../common/format.js';
import { dateAndMinute, dateOf, period, timeOfDay } from '../common/times.js';

const WORST_FIRST = ['fatal', 'error', 'warn', 'info', 'debug', 'trace'];
const TICKS = [0, 0.25, 0.5, 0.75, 1];
const DAY_MILLIS = 86400000;

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** `onChoose` gets the API's `from` and `to` for a bar. */
export function createHistogram(view, onChoose) {
  let digest = null;
  let series = [];
  let noun = 'line';
  let pointed = null;

  function point(part) {
    pointed = part;
    [...view.bars.children].forEach((bar, index) => bar.classList.toggle('pointed', index === part));
    caption();
  }

  const partAt = (target) => [...view.bars.children].findIndex((bar) => bar.contains(target));

  function choose(part) {
    // The seqs of several sessions do not compare.
    if (digest.trend[part] > 0 && (digest.window.byTime || !digest.sessions)) {
      onChoose(rangeOf(digest.window, part / digest.trend.length, (part + 1) / digest.trend.length));
      point(null);
    }
  }

  view.bars.onpointermove = ({ target }) => point(partAt(target) < 0 ? pointed : partAt(target));
  view.bars.onclick = ({ target }) => choose(partAt(target));
  view.bars.onpointerleave = view.bars.onblur = () => point(null);
  view.bars.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) {
      const parts = digest.trend.length;
      event.preventDefault();
      point(((pointed ?? (step < 0 ? 0 : -1)) + step + parts) % parts);
    } else if (event.key === 'Enter') {
      choose(pointed);
    }
  };

  function caption() {
    const of = (trend) => (pointed === null ? sum(trend) : trend[pointed]);
    const parts = digest.trend.length;
    const [start, end] = pointed === null ? [0, 1] : [pointed / parts, (pointed + 1) / parts];
    setText(view.total, plural(of(digest.trend), noun));
    setText(view.period, digest.total > 0 ? stretch(digest.window, start, end) : '');
    const legend = series.filter(({ name }) => name).map(({ name, look, trend }) => (
      element('li', { className: look }, element('b', {}, count(of(trend))), ` ${name}`)));
    if (legend.map((entry) => entry.textContent).join('') !== view.levels.textContent) {
      view.levels.replaceChildren(...legend);
    }
    view.bars.ariaLabel = `Histogram of ${view.total.textContent}, ${view.period.textContent}. `
      + 'Arrow keys move in it, and Enter narrows to a bar.';
  }

  /** Without `rows`, which are the groups with their colours, the bars are stacked by level. */
  function show(next, rows) {
    digest = next;
    noun = rows ? 'item' : 'line';
    view.sampled.hidden = !rows || digest.groups.every(({ margin }) => margin === 0);
    series = withRest(digest, rows?.map(({ group, tint }) => ({ look: tint, trend: group.trend })) ?? byLevel(digest));
    const most = Math.max(...digest.trend.map((_, part) => sum(series.map(({ trend }) => trend[part]))));
    digest.trend.forEach((_, part) => {
      const bar = view.bars.children[part] ?? view.bars.appendChild(element('div', {}));
      bar.replaceChildren(...series.filter(({ trend }) => trend[part] > 0).map(({ look, trend }) => {
        const piece = element('span', { className: look });
        piece.style.height = `${(100 * trend[part]) / most}%`;
        return piece;
      }));
    });
    setText(view.peak, most > 0 ? compact(most) : '');
    TICKS.forEach((at, index) => setText(
      view.axis.children[index] ?? view.axis.appendChild(element('span', {})),
      digest.total > 0 ? tick(digest.window, at) : ''));
    caption();
  }

  return { show };
}

/** The worst come first, and so stand on the axis, where their heights can be compared. */
function byLevel({ levelTrends }) {
  return WORST_FIRST.filter((level) => levelTrends[level])
    .map((level) => ({ name: level, look: `level-${level}`, trend: levelTrends[level] }));
}

function withRest(digest, series) {
  const trend = digest.trend.map((all, part) => Math.max(0, all - sum(series.map((each) => each.trend[part]))));
  const isNeeded = digest.total > sum(series.flatMap((each) => each.trend));
  return isNeeded ? [...series, { name: series[0]?.name && 'no level', look: 'level-none', trend }] : series;
}

const timeAt = ({ from, to }, at) => +new Date(from) + at * (new Date(to) - new Date(from));

const seqAt = ({ firstSeq, lastSeq }, at) => firstSeq + Math.round(at * (lastSeq + 1 - firstSeq));

function rangeOf(window, start, end) {
  if (!window.byTime) {
    return { from: String(seqAt(window, start)), to: String(seqAt(window, end) - 1) };
  }
  // A time in `to` is left out, and the last bar has the newest item.
  const [from, to] = [timeAt(window, start), timeAt(window, end) + (end === 1 ? 1 : 0)];
  return { from: new Date(Math.ceil(from)).toISOString(), to: new Date(Math.ceil(to)).toISOString() };
}

/** A `from` and a `to` in words. They come from the address, and so may be anything. */
export function describeRange(from = '', to = '') {
  if ([from, to].every((end) => /^\d+$/.test(end))) {
    return `#${count(from)} to #${count(to)}`;
  }
  const areTimes = [from, to].every((end) => !Number.isNaN(Date.parse(end)));
  return areTimes ? period(from, to) : [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ');
}

function stretch(window, start, end) {
  if (window.byTime || (window.from && end - start === 1)) {
    return period(timeAt(window, start), timeAt(window, end));
  }
  const [first, last] = [seqAt(window, start), seqAt(window, end) - 1];
  return last < first ? '' : `#${count(first)} to #${count(last)}`;
}

function tick(window, at) {
  if (!window.byTime) {
    return `#${count(Math.min(window.lastSeq, seqAt(window, at)))}`;
  }
  const days = (timeAt(window, 1) - timeAt(window, 0)) / DAY_MILLIS;
  const time = timeAt(window, at);
  if (days < 1) {
    return timeOfDay(time);
  }
  return days < 10 ? dateAndMinute(time).slice('2000-'.length) : dateOf(time);
}
