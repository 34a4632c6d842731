// Calls of the public API, with the user's key. Addresses are relative, so the page works under any path prefix.

const KEY = 'winnow.key';

/** A refusal by the service, or with status 0 a failure to reach it. Its message is fit to show. */
export class ApiError extends Error {
  constructor(status, problem = {}) {
    super(explain(status, problem));
    this.status = status;
    this.problem = problem;
  }

  /** Whether the same call may succeed in a moment. */
  get passing() {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

function explain(status, { detail }) {
  if (status === 0) {
    return 'The service cannot be reached.';
  }
  if (status === 401) {
    return currentKey() ? 'That key was not accepted.' : 'This service needs a key.';
  }
  return detail ?? `The service answered with status ${status}.`;
}

export const currentKey = () => sessionStorage.getItem(KEY) ?? '';

export const useKey = (key) => sessionStorage.setItem(KEY, key);

/** A path with those of the parameters that have a value. */
export function withQuery(path, parameters) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return query ? `${path}?${query}` : path;
}

export function sessionPath(name, route = '', parameters = {}) {
  return withQuery(`v1/sessions/${encodeURIComponent(name)}${route}`, parameters);
}

/** Like fetch, but any outcome other than success is an ApiError. */
export async function request(path, options = {}) {
  const headers = { ...options.headers, ...(currentKey() && { Authorization: `Bearer ${currentKey()}` }) };
  const response = await fetch(path, { ...options, headers }).catch(unreachable);
  if (!response.ok) {
    throw new ApiError(response.status, await response.json().catch(() => ({})));
  }
  return response;
}

/** The JSON of a reply. */
export async function call(path, options) {
  const response = await request(path, options);
  return parse(await response.text().catch(unreachable));
}

/** Parses JSON, but keeps a 64-bit id in an item's fields as text, since a double would lose its last digits. */
export function parse(text) {
  const keepLongIntegers = (key, value, context) => (
    typeof value === 'number' && /^-?\d{16,}$/.test(context?.source) ? context.source : value);
  // A reviver makes parsing many times slower, and few replies need it.
  return JSON.parse(text, /[:,[]\s*-?\d{16}/.test(text) ? keepLongIntegers : undefined);
}

export const json = (value) => ({ body: JSON.stringify(value), headers: { 'Content-Type': 'application/json' } });

export const createSession = (name, settings) => request(sessionPath(name), { method: 'PUT', ...json(settings) });

export function listSessions(limit, after, { view, signal } = {}) {
  return call(withQuery('v1/sessions', { limit, after, view }), { signal });
}

export function unreachable() {
  throw new ApiError(0);
}
