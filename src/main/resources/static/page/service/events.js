// A session's live summaries. EventSource cannot send a key, so the stream is read with fetch.

import { ApiError, request, sessionPath, unreachable } from './api.js';
import { sleep } from './timing.js';

const RETRY_MILLIS = 1500;

/**
 * Calls `onSummary` with each summary until the signal aborts, and reconnects whenever the stream ends.
 * `onError` hears of each failure, and one that will not pass is the last.
 */
export async function follow(name, last, { onSummary, onError }, signal) {
  while (!signal.aborted) {
    try {
      const response = await request(sessionPath(name, '/events', last), { signal });
      for await (const { type, data } of events(response.body)) {
        if (type === 'problem') {
          throw new ApiError(data.status, data);
        }
        if (type === 'summary' && !signal.aborted) {
          onSummary(data);
        }
      }
    } catch (error) {
      if (!(error instanceof ApiError)) {
        throw error;
      }
      if (!signal.aborted) {
        onError(error);
      }
      if (!error.passing) {
        return;
      }
    }
    await sleep(RETRY_MILLIS, signal);
  }
}

// Each of the service's events has its name on one line and its JSON on the next.
async function* events(body) {
  let type = null;
  for await (const line of lines(body)) {
    if (line.startsWith('event:')) {
      type = line.slice('event:'.length).trim();
    } else if (line.startsWith('data:')) {
      yield { type, data: JSON.parse(line.slice('data:'.length), keepLongIntegers) };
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

// A 64-bit id in an item's fields would lose its last digits as a double.
function keepLongIntegers(key, value, context) {
  return typeof value === 'number' && /^-?\d{16,}$/.test(context?.source) ? context.source : value;
}
