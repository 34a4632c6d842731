// Runs the demo: generated items, sent from this tab through the public API like any client's.

import { notifyFailure } from '../common/dialogs.js';
import { go, sessionLink } from '../routes.js';
import { createSession, json, request, sessionPath } from '../service/api.js';
import { sleep } from '../service/timing.js';
import { driftingPoints, logsWithIncident } from './streams.js';

const TICK_MILLIS = 500;

// The names label the data as generated wherever it is shown, metrics included.
const STREAMS = [
  { name: 'generated-logs', windowItems: 6000, perSecond: 50, item: logsWithIncident },
  { name: 'generated-points', windowItems: 2000, perSecond: 80, item: driftingPoints },
];

const bar = document.getElementById('demo-bar');
let running = null;

export async function startDemo() {
  await stopDemo();
  const control = new AbortController();
  const report = (error) => notifyFailure('The demo has stopped.', error);
  running = { control, done: run(control.signal).catch(report).finally(() => (bar.hidden = true)) };
}

/** Resolves when nothing more is on its way to the service. */
export async function stopDemo() {
  running?.control.abort();
  await running?.done;
}

/** Stops the demo if it feeds this session, which its next batch would otherwise bring back from deletion. */
export async function leaveDemo(name) {
  if (STREAMS.some((stream) => stream.name === name)) {
    await stopDemo();
  }
}

async function run(signal) {
  for (const { name, windowItems } of STREAMS) {
    // A session remembers the kinds of an earlier run, and the incident would be no news to it.
    await request(sessionPath(name), { method: 'DELETE' }).catch((error) => error.status === 404 || raise(error));
    await createSession(name, { k: 8, window: { items: windowItems }, retain: true });
  }
  const start = Date.now();
  const feeds = STREAMS.map((stream) => feeder(stream, start));
  const catchUp = () => Promise.all(feeds.map((feed) => feed()));
  await catchUp();
  bar.hidden = false;
  go(sessionLink(STREAMS[0].name));
  while (!signal.aborted) {
    await Promise.all([sleep(TICK_MILLIS, signal), catchUp()]);
  }
}

/** Returns a function that sends the items that are due. At first that is a window's worth of history. */
function feeder({ name, windowItems, perSecond, item }, start) {
  let sent = -Infinity;
  return () => {
    const due = Math.floor(((Date.now() - start) / 1000) * perSecond);
    const first = Math.max(sent, due - windowItems);
    const items = Array.from({ length: due - first }, (_, index) => (first + index) / perSecond)
      .map((time) => ({ time: new Date(start + 1000 * time), ...item(time) }));
    sent = due;
    return items.length > 0 ? request(sessionPath(name, '/items'), { method: 'POST', ...json(items) }) : null;
  };
}

function raise(error) {
  throw error;
}
