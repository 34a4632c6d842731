// Runs the demo: generated items, sent from this tab through the public API like any client's.

import { keyAction } from '../common/dialogs.js';
import { notify } from '../common/notices.js';
import { go, sessionLink } from '../routes.js';
import { ApiError, createSession, json, request, sessionPath } from '../service/api.js';
import { sleep } from '../service/timing.js';
import { driftingPoints, logsWithIncident } from './streams.js';

const TICK_SECONDS = 0.5;

// The names label the data as generated wherever it is shown, metrics included.
const STREAMS = [
  { name: 'generated-logs', settings: { k: 8, window: { items: 2000 } }, perTick: 60, item: logsWithIncident },
  { name: 'generated-points', settings: { k: 8, window: { items: 2000 } }, perTick: 40, item: driftingPoints },
];

const bar = document.getElementById('demo-bar');
let running = null;

export async function startDemo() {
  await stopDemo();
  const control = new AbortController();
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
  for (const stream of STREAMS) {
    await createSession(stream.name, stream.settings);
    // A window's worth of history, so that there is something to see at once.
    await push(stream, -stream.settings.window.items / stream.perTick, 0);
  }
  bar.hidden = false;
  go(sessionLink(STREAMS[0].name));
  for (let tick = 0; !signal.aborted; tick++) {
    await Promise.all([sleep(TICK_SECONDS * 1000, signal), ...STREAMS.map((stream) => push(stream, tick, tick + 1))]);
  }
}

function push({ name, perTick, item }, fromTick, toTick) {
  const length = Math.round((toTick - fromTick) * perTick);
  const items = Array.from({ length }, (_, index) => item((fromTick + index / perTick) * TICK_SECONDS));
  return request(sessionPath(name, '/items'), { method: 'POST', ...json(items) });
}

function report(error) {
  if (!(error instanceof ApiError)) {
    throw error;
  }
  notify('error', 'The demo has stopped.', [error.message], { action: keyAction(error) });
}
