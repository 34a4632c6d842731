// The units in which items are compared, so that near on the page means alike to the service.
// A space is a function from an item to its coordinates.

import { unit } from './projection.js';

const TAIL = 0.05;
/** How many standard deviations lie between the two tails of a normal distribution. */
const NORMAL_RANGE = 3.29;
const SHORTEST_EMBEDDING = 64;

/** As the summary's kernel sees an item. */
export function kernelSpace({ kernel, scales }) {
  return ({ vector }) => {
    const row = Float64Array.from(vector, (value, column) => value / (scales?.[column] ?? 1));
    return kernel === 'cosine' ? (unit(row) ?? row) : row;
  };
}

/**
 * As the digest sees an item: by direction, or by each column's damped distance from its median among `items`.
 * It must stay in step with the service's Space and RobustDistance.
 */
export function digestSpace(items, kernel) {
  const isOfUnitLength = ({ vector }) => Math.abs(Math.hypot(...vector) - 1) < 0.01;
  if (kernel === 'cosine' || (items[0].vector.length >= SHORTEST_EMBEDDING && items.every(isOfUnitLength))) {
    return kernelSpace({ kernel: 'cosine' });
  }
  const columns = items[0].vector.map((_, column) => measure(Float64Array.from(items, ({ vector }) => vector[column])));
  return ({ vector }) => Float64Array.from(columns, ({ median, spread }, column) => (
    2 * Math.asinh((vector[column] / 2 - median / 2) / spread)));
}

function measure(values) {
  const middle = (sorted) => sorted[sorted.length >> 1];
  const median = middle(values.sort());
  const tail = Math.floor(TAIL * values.length);
  const range = values.at(-1 - tail) / NORMAL_RANGE - values[tail] / NORMAL_RANGE;
  // A nearly constant column is measured by its few other values.
  const gap = () => middle(values.map((value) => Math.abs(value - median)).filter((size) => size > 0).sort()) / 4;
  return { median, spread: range || gap() || Math.abs(median) / 100 || 1 };
}

export function squaredDistance(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    sum += (a[i] - b[i]) ** 2;
  }
  return sum;
}

/** The index of the centre that is nearest to the point, or -1 if there is none. */
export function nearest(point, centres) {
  const distances = centres.map((centre) => squaredDistance(point, centre));
  return distances.indexOf(Math.min(...distances));
}
