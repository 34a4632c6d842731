// The slider that narrows a session's window to its most recent part.

import { count } from '../common/format.js';
import { countsBelow, durationsBelow } from '../session/spans.js';

const NARROWING_ALGORITHMS = ['winnow', 'sw-rd', 'greedy'];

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
    ? countsBelow(items).map((last) => ({ last, label: count(last) }))
    : durationsBelow(duration).map((last) => ({ last, label: last }));
  return [...shorter, { last: null, label: items ? count(items) : duration }];
}
