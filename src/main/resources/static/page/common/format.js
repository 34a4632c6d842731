// Numbers and settings in words.

const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

const KINDS = { vector: 'vectors', text: 'lines', tokens: 'token sets' };
const AIMS = { 'log-det': 'most different', exemplar: 'most typical', coverage: 'widest-covering', cut: 'best-linked' };

export const count = (value) => whole.format(value);

export const compact = (value) => short.format(value);

export const plural = (value, noun) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** A measurement to a few digits, which never hides a small value as 0 or cuts into a whole part. */
export function decimal(value, digits = 4) {
  const size = Math.abs(value);
  return size >= 10 ** digits && size < 1e15 ? String(Math.round(value)) : String(Number((+value).toPrecision(digits)));
}

export function percent(share) {
  return share > 0 && share < 0.01 ? '<1%' : `${Math.round(share * 100)}%`;
}

export function seconds(value) {
  const [scale, unit] = [[1, 's'], [1e-3, 'ms'], [1e-6, 'µs']].find(([least]) => value >= least) ?? [1e-9, 'ns'];
  return value === 0 ? '0' : `${decimal(value / scale, 3)} ${unit}`;
}

export function bytes(value) {
  const power = Math.max(0, Math.floor(Math.log2(value) / 10));
  return `${decimal(value / 1024 ** power, 3)} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

/** What a session answers with, such as "The 10 most different of the last 10,000 lines". */
export function describe({ config, resolved }) {
  const aim = AIMS[resolved?.objective ?? config.objective.type] ?? 'best';
  const kind = KINDS[resolved?.kind] ?? 'items';
  const { items, duration } = config.window;
  return `The ${count(config.k)} ${aim} of the last ${items ? count(items) : `${duration} of`} ${kind}`;
}
