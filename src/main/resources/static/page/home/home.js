// The front page: the sessions with their errors, rates and sizes, or with none yet, what Winnow is for.

import { curlCommand } from '../common/command.js';
import { askToCreate, askToDelete } from '../common/dialogs.js';
import { arrange, instantiate, setText } from '../common/dom.js';
import { showFailure } from '../common/failure.js';
import { bytes, compact, count, describeWindow, plural } from '../common/format.js';
import { leaveDemo, startDemo } from '../demo/demo.js';
import { go, linkTo, pageLink, sessionLink } from '../routes.js';
import { listSessions } from '../service/api.js';
import { repeat } from '../service/timing.js';
import { chooseFile } from '../upload/drop.js';

const PAGE_SIZE = 50;
const REFRESH_MILLIS = 1500;
const FAULTS = {
  session_damaged: 'Damaged: it can only be deleted',
  newer_format: 'Written by a later release of Winnow',
  unavailable: 'Not available just now',
};

export function showHome(main, after, signal) {
  const view = instantiate('home-view');
  view.demo.onclick = startDemo;
  view.choose.onclick = () => chooseFile();
  view.create.onclick = askToCreate;
  view.curl.append(curlCommand('logs'));
  view.first.hidden = !after;
  main.replaceChildren(view.root);

  let rows = new Map();
  const names = () => view.names.value.split(/[\s,]+/).filter(Boolean);
  const offerComparison = () => {
    const [before, after = '', third] = names();
    view.compare.hidden = !after || third !== undefined;
    view.compare.onclick = () => view.names.reportValidity() && go(
      linkTo({ [after.includes('*') ? 'together' : 'session']: after, tab: 'diff', filters: { before } }));
  };
  const onTick = () => {
    view.names.value = [...rows].filter(([, row]) => row.isTicked()).map(([name]) => name).join(', ');
    offerComparison();
  };
  view.together.onsubmit = (event) => {
    event.preventDefault();
    go(linkTo({ together: names().join(',') }));
  };
  view.names.oninput = offerComparison;
  const refresh = async () => {
    const { sessions, next } = await listSessions(PAGE_SIZE, after, { view: 'digest', signal });
    rows = new Map(sessions.map(({ name }) => [name, rows.get(name) ?? createRow(name, onTick)]));
    sessions.forEach((session) => rows.get(session.name).update(session));
    arrange(view.rows, [...rows.values()].map((row) => row.root));
    view.hero.hidden = rows.size > 0 || after !== null;
    view.sessions.hidden = !view.hero.hidden;
    view.together.hidden = rows.size < 2 && after === null;
    view.starts.hidden = false;
    view.next.hidden = !next;
    view.next.href = pageLink(next);
    setText(view.state, '');
  };

  const polling = new AbortController();
  const failed = (error) => {
    showFailure(view.state, error);
    view.hero.hidden = false;
    view.sessions.hidden = view.starts.hidden = true;
    if (!error.passing) {
      polling.abort();
    }
  };
  repeat(() => refresh().catch((error) => signal.aborted || failed(error)), REFRESH_MILLIS,
    AbortSignal.any([signal, polling.signal]));
}

function createRow(name, onTick) {
  const row = instantiate('session-row');
  row.name.textContent = name;
  row.name.href = sessionLink(name);
  row.tick.ariaLabel = `Select ${name}`;
  row.tick.onchange = onTick;
  row.remove.ariaLabel = `Delete ${name}`;
  row.remove.onclick = () => askToDelete(name, leaveDemo);
  let before = null;

  function update(session) {
    const { stats, digest, refusals } = session;
    row.root.classList.toggle('faulty', !stats);
    setText(row.about, stats ? describeWindow(session) : FAULTS[session.error] ?? session.error);
    setText(row.refused, refusals?.count ? `${count(refusals.count)} refused` : '');
    row.refused.title = refusals?.last?.detail ?? '';
    setText(row.errors, digest ? count(digest.errors) : '–');
    row.errors.classList.toggle('alarming', digest?.errors > 0);
    setText(row.kinds, digest ? count(digest.newKinds) : '–');
    setText(row.errorKinds, digest?.newErrorKinds ? `incl. ${plural(digest.newErrorKinds, 'error')}` : '');
    const now = stats && { seen: stats.itemsSeen, seconds: performance.now() / 1000 };
    const rate = before && now && Math.max(0, now.seen - before.seen) / (now.seconds - before.seconds);
    setText(row.rate, before && now ? compact(rate) : '–');
    setText(row.seen, stats ? count(stats.itemsSeen) : '–');
    setText(row.held, stats ? count(stats.itemsRetained) : '–');
    setText(row.memory, stats ? bytes(stats.memoryBytes) : '–');
    before = now;
  }

  return { root: row.root, update, isTicked: () => row.tick.checked };
}
