// Which row is whose from one digest to the next, and in what order the rows stand.

import { digestSpace, squaredDistance } from '../map/spaces.js';

/** A row passes the one above it only when it is so many times as large, or near-equal counts would trade places. */
const CLEAR_LEAD = 1.5;
/** A flag may come and go at its threshold, so its row stays up for this long. */
const FLAG_MEMORY_MILLIS = 30000;
/** A group whose nearest rows are all taken gets a new one, rather than one that meant something else. */
const NEAREST_ROWS = 3;

/**
 * A Map from each group to the row that it continues, if any. A line's group keeps its id. Any other group's id is
 * that of its central item, which changes as the window moves, so it continues the row with the nearest example.
 */
export function continuations(groups, rows) {
  const byId = new Map(rows.map((row) => [row.group.id, row]));
  const found = new Map(groups.filter(({ id }) => byId.has(id)).map((group) => [group, byId.get(group.id)]));
  const taken = new Set(found.values());
  const newcomers = groups.filter((group) => !found.has(group) && group.pattern === undefined);
  if (newcomers.length === 0) {
    return found;
  }
  const distance = distanceAmong([...groups, ...rows.map(({ group }) => group)].map(({ example }) => example));
  const isRare = ({ flags }) => flags.includes('rare');
  const byDistance = (a, b) => a.apart - b.apart;
  const pairs = newcomers.flatMap((group) => rows.filter((row) => isRare(row.group) === isRare(group))
    .map((row) => ({ group, row, apart: distance(group.example, row.group.example) }))
    .sort(byDistance).slice(0, NEAREST_ROWS));
  for (const { group, row } of pairs.sort(byDistance)) {
    if (!found.has(group) && !taken.has(row)) {
      found.set(group, row);
      taken.add(row);
    }
  }
  return found;
}

function distanceAmong(items) {
  if (items[0].vector) {
    const space = digestSpace(items);
    const places = new Map(items.map((item) => [item, space(item)]));
    return (a, b) => squaredDistance(places.get(a), places.get(b));
  }
  return (a, b) => new Set([...a.tokens, ...b.tokens]).size / (a.tokens.length + b.tokens.length || 1);
}

/** Errors come before the rest, and in either part what is new or rising comes first. */
function concern({ group: { level }, changedAt }) {
  return ({ fatal: 5, error: 4 }[level] ?? 0) + (performance.now() - changedAt < FLAG_MEMORY_MILLIS ? 2 : 0);
}

/** The rows in order. Those that were `settled` before keep their order unless it has become clearly wrong. */
export function inOrder(settled, newcomers, byConcern) {
  const isAbove = (a, b, lead) => (
    (byConcern && concern(a) - concern(b)) || a.group.count - lead * b.group.count) > 0;
  const ordered = [];
  for (const [rows, lead] of [[settled, CLEAR_LEAD], [newcomers, 1]]) {
    for (const row of rows) {
      const passed = ordered.findIndex((other) => isAbove(row, other, lead));
      ordered.splice(passed < 0 ? ordered.length : passed, 0, row);
    }
  }
  return ordered;
}
