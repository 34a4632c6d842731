// The table of groups. While it is being read its figures move, but no row does.

import { arrange, element, setText } from '../common/dom.js';
import { plural } from '../common/format.js';
import { continuations, inOrder } from './order.js';
import { GroupRow } from './row.js';

/** A pointer that has lain still for longer is parked, and must not keep a new error from the top. */
const POINTER_PATIENCE_MILLIS = 60000;

/** `readGroup` fetches a group's details by its id; `onPoint` gets the number of the row pointed at, or null. */
export function createGroups(view, { readGroup, onPoint }) {
  const { table, head, reorder } = view;
  let rows = [];
  let latest = null;
  let shownLayout = null;
  let pointedAt = -Infinity;

  reorder.onclick = () => {
    show(latest.digest, latest.groups, shownLayout, { order: latest.order, afresh: true });
    rows[0]?.toggle.focus();
  };
  table.onpointermove = () => (pointedAt = performance.now());
  table.onpointerleave = () => {
    pointedAt = -Infinity;
    onPoint(null);
  };
  table.onkeydown = (event) => {
    const at = rows.findIndex(({ toggle }) => toggle === event.target);
    const next = rows[{ ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: rows.length - 1 }[event.key]];
    if (at >= 0 && next) {
      event.preventDefault();
      next.toggle.focus();
    }
  };

  /** The signs of a reader: a pointer, the keyboard, an open row, a selection, or having scrolled down into it. */
  function isBeingRead() {
    const selection = getSelection();
    return performance.now() - pointedAt < POINTER_PATIENCE_MILLIS
      || table.querySelector(':focus-visible') !== null
      || rows.some((row) => row.isOpen)
      || (!selection.isCollapsed && table.contains(selection.anchorNode))
      || table.getBoundingClientRect().top < 0;
  }

  /** A row keeps its number, and so its colour. It gets the first from `least` on that is not `taken`. */
  function addRow(taken, least) {
    let number = least;
    while (taken.has(number)) {
      number++;
    }
    taken.add(number);
    const row = new GroupRow(number, readGroup);
    row.root.onpointerenter = row.toggle.onfocus = () => onPoint(number);
    row.toggle.onblur = () => onPoint(null);
    return row;
  }

  /** Shows these groups of the digest. With `afresh`, the user has asked for something else, and rows may move. */
  function show(digest, groups, layout, { order, afresh }) {
    latest = { digest, groups, order };
    rows = layout.kind === shownLayout?.kind && !(afresh && layout.renumbers) ? rows : [];
    const holding = !afresh && rows.length > 0 && isBeingRead();
    if (!holding && layout.key !== shownLayout?.key) {
      shownLayout = layout;
      table.dataset.kind = layout.kind;
      head.replaceChildren(element('tr', {}, ...layout.headings()));
    }
    const continued = continuations(groups, rows);
    const alive = new Set(continued.values());
    // The newcomers that wait below a reader are cleared away as they go, or a busy stream would pile them up.
    const kept = rows.filter((row) => alive.has(row) || (holding && (!row.waits || row.isInUse)));
    const numbers = new Set(kept.map(({ number }) => number));
    const added = [];
    for (const group of groups) {
      const row = continued.get(group) ?? addRow(numbers, kept.length > 0 ? 1 : digest.groups.indexOf(group) + 1);
      row.show(group, digest, shownLayout, holding && continued.has(group));
      if (!continued.has(group)) {
        row.waits = true;
        added.push(row);
      }
    }
    kept.filter((row) => !alive.has(row)).forEach((row) => row.showGone());
    const all = [...kept, ...added];
    const isSettled = (row) => !afresh && !row.waits;
    const ordered = inOrder(all.filter(isSettled), all.filter((row) => !isSettled(row)), layout.byConcern && !order);
    // The sizes of clusters swing as their borders move, so they stand by number until they are sorted again.
    const placed = layout.renumbers ? all.toSorted((a, b) => a.number - b.number) : ordered;
    rows = holding ? all : placed;
    rows.forEach((row) => (row.waits &&= holding));
    arrange(table, [head, ...rows.map(({ root }) => root)]);
    offerReorder(rows.filter(({ waits }) => waits), rows.some((row, at) => row !== ordered[at] || row.isGone));
  }

  function offerReorder(waiting, isOutOfOrder) {
    const errors = waiting.filter(({ group }) => ['error', 'fatal'].includes(group.level)).length;
    const news = errors > 0 ? plural(errors, 'more error kind') : plural(waiting.length, 'more kind');
    reorder.hidden = waiting.length === 0 && !isOutOfOrder;
    reorder.classList.toggle('urgent', errors > 0);
    setText(reorder, waiting.length > 0 ? `${news} below · Sort again` : 'Sort again');
  }

  /** Whether a row is open, which then says that it does not show this later digest. */
  function holdOpenRows(digest) {
    const open = rows.filter(({ isOpen }) => isOpen);
    if (digest !== latest?.digest) {
      const note = 'The window has moved on. The table keeps still until you close this row.';
      open.forEach((row) => row.noteOnDetails(note));
    }
    return open.length > 0;
  }

  return { show, holdOpenRows, shown: () => rows.filter(({ isGone }) => !isGone) };
}
