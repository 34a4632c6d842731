// Live replies: a session's events, or a route that is asked again and again.
// EventSource cannot send a key, so a stream of events is read with fetch.

import { ApiError, call, parse, request, unreachable } from './api.js';
import { repeat, sleep } from './timing.js';

const RETRY_MILLIS = 1500;
const POLL_MILLIS = 2000;

/**
 * Calls `onReply` with each summary or digest until the signal aborts, and reconnects whenever the stream ends.
 * `onError` hears of each failure, and one that will not pass is the last.
 */
export async function follow(path, { onReply, onError }, signal) {
  while (!signal.aborted) {
    try {
      const response = await request(path, { signal });
      for await (const { type, data } of events(response.body)) {
        if (type === 'problem') {
          throw new ApiError(data.status, data);
        }
        if (!signal.aborted) {
          onReply(data);
        }
      }
    } catch (error) {
      if (!report(error, onError, signal)) {
        return;
      }
    }
    await sleep(RETRY_MILLIS, signal);
  }
}

/** As `follow`, for a route that has no events. */
export function poll(path, { onReply, onError }, signal) {
  const failed = new AbortController();
  const ask = () => call(path, { signal })
    .then((reply) => signal.aborted || onReply(reply))
    .catch((error) => report(error, onError, signal) || failed.abort());
  return repeat(ask, POLL_MILLIS, AbortSignal.any([signal, failed.signal]));
}

/** As `follow`, for a reply that `read` gives only once. */
export async function once(read, { onReply, onError }, signal) {
  while (!signal.aborted) {
    try {
      const reply = await read();
      if (!signal.aborted) {
        onReply(reply);
      }
      return;
    } catch (error) {
      if (!report(error, onError, signal)) {
        return;
      }
    }
    await sleep(RETRY_MILLIS, signal);
  }
}

/** Returns whether it is worth trying again. An error that is no ApiError is a fault of the page, and is thrown on. */
function report(error, onError, signal) {
  if (!(error instanceof ApiError)) {
    throw error;
  }
  if (!signal.aborted) {
    onError(error);
  }
  return error.passing;
}

// Each of the service's events has its name on one line and its JSON on the next.
async function* events(body) {
  let type = null;
  for await (const line of lines(body)) {
    if (line.startsWith('event:')) {
      type = line.slice('event:'.length).trim();
    } else if (line.startsWith('data:')) {
      yield { type, data: parse(line.slice('data:'.length)) };
    }
  }
}

async function* lines(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (;;) {
    const { value, done } = await reader.read().catch(unreachable);
    if (done) {
      return;
    }
    const pieces = value.split('\n');
    pieces[0] = unfinished + pieces[0];
    unfinished = pieces.pop();
    yield* pieces;
  }
}
