// The measurements that a kind of line holds, in words.

import { count, decimal } from './format.js';
import { VARIABLE } from './marks.js';

const MOST_IN_A_ROW = 2;
/** For each unit, the larger ones: `[from which amount on, size, name]`. */
const MULTIPLES = {
  ms: [[7.2e6, 3.6e6, 'h'], [6e5, 6e4, 'min'], [1e3, 1e3, 's']],
  B: [[1e12, 1e12, 'TB'], [1e9, 1e9, 'GB'], [1e6, 1e6, 'MB'], [1e3, 1e3, 'KB']],
};

export function quantity(value, unit) {
  const [, size, name] = MULTIPLES[unit]?.find(([from]) => Math.abs(value) >= from) ?? [0, 1, unit];
  const figure = Math.abs(value / size) >= 1000 ? count(value / size) : decimal(value / size, 3);
  return name && name !== '%' ? `${figure} ${name}` : `${figure}${name ?? ''}`;
}

export const moved = (from, to, unit) => `median ${quantity(from, unit)} → ${quantity(to, unit)}`;

/** The word before a place of the pattern, or else its number. Where there is only one place, it needs no name. */
export function placeName(pattern, place) {
  const constants = pattern.split(VARIABLE);
  const word = constants[place - 1]?.match(/([\p{L}_]{1,32})[^\p{L}_]{0,4}$/u)?.[1];
  return constants.length > 2 ? `${word ?? `#${place}`}: ` : '';
}

export const hasShifted = ({ lately }) => lately !== undefined;

export function spread({ median, p99, unit, sample }) {
  const sign = sample ? '~' : '';
  return `median ${sign}${quantity(median, unit)}, p99 ${sign}${quantity(p99, unit)}`;
}

/** For a row: the numbers that its headline leaves open, first those that shifted, then those with a unit. */
export function briefNumbers({ pattern, headline = pattern, numbers = [] }) {
  const worth = (number) => 2 * hasShifted(number) + Boolean(number.unit);
  const isKnownByUnit = ({ unit }) => unit && numbers.filter((other) => other.unit === unit).length === 1;
  return numbers.filter((number) => hasShifted(number) || (number.median !== number.max && headline.includes(VARIABLE)))
    .sort((a, b) => worth(b) - worth(a))
    .slice(0, MOST_IN_A_ROW)
    .map((number) => (isKnownByUnit(number) ? '' : placeName(pattern, number.place))
      + (hasShifted(number) ? moved(number.earlier, number.lately, number.unit) : spread(number)));
}
