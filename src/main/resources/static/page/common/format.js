// Numbers and settings in words.

const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
// Fifteen digits leave out only the noise of a sum of doubles.
const exact = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });
const short = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

const KINDS = { vector: 'vectors', text: 'lines', tokens: 'token sets' };
const AIMS = {
  'log-det': 'most different',
  exemplar: 'most typical',
  coverage: 'widest-covering',
  features: 'most feature-rich',
  cut: 'best-linked',
};

export const count = (value) => whole.format(value);

export const compact = (value) => short.format(value);

export const plural = (value, noun) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** A measurement to a few digits, which never hides a small value as 0 or cuts into a whole part. */
export function decimal(value, digits = 4) {
  const size = Math.abs(value);
  return size >= 10 ** digits && size < 1e15 ? String(Math.round(value)) : String(Number((+value).toPrecision(digits)));
}

/** A cost in full, since two that are close must not look equal. */
export const amount = (value) => exact.format(value);

export const costUnit = (budget) => budget.field ?? 'bytes';

/** Neither 0% nor 100% unless it is so. */
export function percent(share) {
  return share > 0 && share < 0.01 ? '<1%' : `${Math.min(share < 1 ? 99 : 100, Math.round(share * 100))}%`;
}

export function seconds(value) {
  const [scale, unit] = [[1, 's'], [1e-3, 'ms'], [1e-6, 'µs']].find(([least]) => value >= least) ?? [1e-9, 'ns'];
  return value === 0 ? '0' : `${decimal(value / scale, 3)} ${unit}`;
}

export function bytes(value) {
  const power = Math.max(0, Math.floor(Math.log2(value) / 10));
  return `${decimal(value / 1024 ** power, 3)} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

/** A session's summary, such as "The 10 most different of the last 10,000 lines". */
export function describe(session) {
  const { k, budget, objective } = session.config;
  const aim = AIMS[session.resolved?.objective ?? objective.type] ?? 'best';
  const fitting = budget ? ` that fit in ${amount(budget.max)} ${costUnit(budget)}` : '';
  return `The ${k ? `${count(k)} ` : ''}${aim} of ${windowOf(session)}${fitting}`;
}

/** What a session's digest is of, such as "The last 5m of lines". */
export function describeWindow(session) {
  const { budget } = session.config;
  const limit = budget ? ` · budget ${amount(budget.max)} ${costUnit(budget)}` : '';
  return `${windowOf(session).replace(/^./, (first) => first.toUpperCase())}${limit}`;
}

function windowOf({ config, resolved, stats }) {
  const { items, duration } = config.window;
  const noun = KINDS[resolved?.kind] ?? 'items';
  if (config.retain && stats.itemsSeen > 1 && stats.itemsSeen <= items) {
    // A file's lines are not its items, which leave out blank lines and join a stack trace.
    return `all ${count(stats.itemsSeen)} items`;
  }
  return `the last ${items ? count(items) : `${duration} of`} ${noun}`;
}
