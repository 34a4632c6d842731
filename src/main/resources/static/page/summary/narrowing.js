// The slider that narrows a session's window to its most recent part.

import { count } from '../common/format.js';

const NARROWING_ALGORITHMS = ['winnow', 'sw-rd', 'greedy'];
const SECONDS = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86400 };
const DURATIONS = ['1s', '5s', '10s', '30s', '1m', '5m', '15m', '30m', '1h', '3h', '6h', '12h', '1d', '7d', '30d'];
const COUNTS = Array.from({ length: 14 }, (_, power) => [10, 20, 50].map((step) => step * 10 ** power)).flat();

/** Sets the slider up for these settings. `onChange` gets the API's `last`, which is null for the whole window. */
export function offerNarrowing({ narrow, range, span }, config, onChange) {
  const stops = stopsWithin(config.window);
  const label = () => (range.ariaValueText = span.textContent = stops[range.value].label);
  narrow.hidden = stops.length < 2 || !NARROWING_ALGORITHMS.includes(config.algorithm.type);
  range.max = stops.length - 1;
  range.value = range.max;
  range.oninput = label;
  range.onchange = () => onChange(stops[range.value].last);
  label();
}

function stopsWithin({ items, duration }) {
  const shorter = items
    ? COUNTS.filter((last) => last < items).map((last) => ({ last, label: count(last) }))
    : DURATIONS.filter((last) => inSeconds(last) < inSeconds(duration)).map((last) => ({ last, label: last }));
  return [...shorter, { last: null, label: items ? count(items) : duration }];
}

function inSeconds(duration) {
  const [, amount, unit] = duration.match(/^(\d+)([a-z]+)$/) ?? [];
  return amount * SECONDS[unit];
}
