// An excerpt's numbered lines, and the gaps between them, which open a little at a time.

import { notifyFailure } from '../common/dialogs.js';
import { element } from '../common/dom.js';
import { plural } from '../common/format.js';
import { numberedLine } from '../common/listing.js';

const STEP = 20;

/** `read(from, to)` fetches the passages of a gap, and `onCount` hears how many lines are shown. */
export function createPassages(area, read, onCount) {
  /** Each line that is shown, as `{text, row}` under its number. */
  const lines = new Map();
  let marked = new Set();
  let [first, last] = [1, 0];

  /** The rows from `from` to `to`, with `between` for each stretch that no passage has. */
  function rows(passages, from, to, between) {
    const all = [];
    let next = from;
    for (const passage of passages) {
      all.push(...between(next, passage.from - 1));
      passage.lines.forEach((text, index) => {
        const number = passage.from + index;
        lines.set(number, { text, row: numberedLine(number, [text], marked.has(number)) });
        all.push(lines.get(number).row);
      });
      next = passage.to + 1;
    }
    onCount(lines.size);
    return [...all, ...between(next, to)];
  }

  function gap(from, to) {
    const size = to - from + 1;
    const row = element('div', { className: 'gap' });
    const opener = (label, name, start, end) => element('button', {
      type: 'button', className: 'plain', ariaLabel: name, onclick: () => open(row, [from, to], [start, end]),
    }, label);
    if (size <= 2 * STEP) {
      row.append(opener(`Show ${plural(size, 'line')}`, `Show lines ${from} to ${to}`, from, to));
    } else {
      const down = opener(`↓ ${STEP} more`, `Show ${STEP} lines after line ${from - 1}`, from, from + STEP - 1);
      const up = opener(`↑ ${STEP} more`, `Show ${STEP} lines before line ${to + 1}`, to - STEP + 1, to);
      row.append(element('span', {}, plural(size, 'line')), ...(from > first || to === last ? [down] : []),
        ...(to < last ? [up] : []));
    }
    return size > 0 ? [row] : [];
  }

  const notHeld = (from, to) => (to < from ? [] : [element('div', { className: 'gap' },
    `The session does not hold ${plural(to - from + 1, 'line')} here.`)]);

  async function open(row, [from, to], [start, end]) {
    if (row.ariaBusy) {
      return;
    }
    row.ariaBusy = 'true';
    const passages = await read(start, end).catch((error) => notifyFailure('The lines could not be read.', error));
    row.ariaBusy = null;
    if (passages && row.isConnected) {
      const [above, below] = [gap(from, start - 1), gap(end + 1, to)];
      const opened = rows(passages, start, end, notHeld);
      row.replaceWith(...above, ...opened, ...below);
      // The same key opens more in the same direction.
      focus(above[0]?.lastElementChild ?? below[0]?.querySelector('button') ?? opened[0]);
    }
  }

  function focus(node) {
    node.tabIndex = node.matches('button') ? 0 : -1;
    node.focus({ preventScroll: true });
  }

  return {
    show(passages, bounds, trouble) {
      lines.clear();
      marked = trouble;
      [first, last] = [Math.min(bounds[0], passages[0]?.from ?? Infinity), bounds[1]];
      area.replaceChildren(...rows(passages, first, last, gap));
    },
    /** Goes to the nearest line that is shown. */
    goTo(number) {
      const [nearest] = [...lines.keys()].sort((a, b) => Math.abs(a - number) - Math.abs(b - number));
      const { row } = lines.get(nearest);
      focus(row);
      row.scrollIntoView({ block: 'center' });
    },
    /** The lines in view, each run of them under a heading such as `@@ 12-14`. */
    asText() {
      return [...lines.keys()].sort((a, b) => a - b).map((number) => {
        let end = number;
        const opensRun = !lines.has(number - 1);
        while (opensRun && lines.has(end + 1)) {
          end++;
        }
        return `${opensRun ? `@@ ${number}-${end}\n` : ''}${lines.get(number).text}\n`;
      }).join('');
    },
  };
}
