// The round numbers of items, and of seconds, to which a window can be narrowed.

const SECONDS = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86400 };
const DURATIONS = ['1s', '5s', '10s', '30s', '1m', '5m', '15m', '30m', '1h', '3h', '6h', '12h', '1d', '7d', '30d'];
const COUNTS = Array.from({ length: 14 }, (_, power) => [10, 20, 50].map((step) => step * 10 ** power)).flat();

export const countsBelow = (items) => COUNTS.filter((last) => last < items);

export const durationsBelow = (duration) => DURATIONS.filter((last) => inSeconds(last) < inSeconds(duration));

function inSeconds(duration) {
  return [...duration.matchAll(/(\d+)([a-z]+)/g)].reduce((sum, [, amount, unit]) => sum + amount * SECONDS[unit], 0);
}
