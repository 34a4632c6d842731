// Takes dropped or chosen files. One becomes a session, or joins the one in view. Two are compared.

import { keyAction } from '../common/dialogs.js';
import { count, plural } from '../common/format.js';
import { notify } from '../common/notices.js';
import { foundTrouble } from '../excerpt/source.js';
import { currentRoute, go, linkTo } from '../routes.js';
import { ApiError, call, sessionPath } from '../service/api.js';
import { Upload, isFromFile } from './send.js';

const NEARLY_ALL = 0.99;

const chooser = document.getElementById('file');

/** The chosen file joins the `target` session, if there is one. */
export function chooseFile(target = null) {
  chooser.multiple = target === null;
  chooser.onchange = () => {
    take([...chooser.files], target);
    chooser.value = '';
  };
  chooser.click();
}

export function acceptDrops() {
  for (const type of ['dragover', 'dragleave', 'drop']) {
    addEventListener(type, (event) => {
      if (event.dataTransfer.types.includes('Files')) {
        event.preventDefault();
        // One build's log must not run into another's.
        const { session } = currentRoute();
        const target = isFromFile(session) || event.dataTransfer.items.length > 1 ? null : session;
        document.body.classList.toggle('dragging', type === 'dragover');
        document.body.dataset.drop = target ? `Drop to add to ${target}` : 'Drop a file to read it, or two to compare';
        if (type === 'drop') {
          take([...event.dataTransfer.files], target);
        }
      }
    });
  }
}

function take(files, target) {
  const empty = files.find(({ size }) => size === 0);
  if (files.length > 2) {
    notify('error', 'Nothing was sent.', ['Drop one file, or two to compare them.']);
  } else if (empty) {
    notify('error', `${empty.name} is empty.`, ['Nothing was sent.']);
  } else if (files.length > 0) {
    sendAll(files.map((file) => new Upload(file, target)));
  }
}

/** It may be run again after a failure: what has arrived is not sent twice. */
async function sendAll(uploads) {
  for (const upload of uploads.filter(({ receipt }) => !receipt)) {
    notify('info', `Sending ${upload.file.name}…`, [], { lasting: true });
    try {
      await upload.send();
    } catch (error) {
      reportFailure(error, upload, () => sendAll(uploads));
      return;
    }
    if (upload.receipt.accepted === 0) {
      notify('error', `${upload.file.name} has no items.`, upload.warnings);
      return;
    }
  }
  const link = await viewOf(uploads.sort(beforeThenAfter));
  const warnings = uploads.flatMap((upload) => upload.warnings);
  const { session } = uploads.at(-1);
  notify(warnings.length > 0 ? 'warning' : 'info', uploads.map(describe).join(' '), warnings, { session });
  go(link);
}

/** By the items' own times. Without those, the run with more errors is taken for the one that is in question. */
function beforeThenAfter(a, b) {
  const start = ({ digest }) => Date.parse(digest?.window.from);
  const errors = ({ digest }) => (digest?.levels.error ?? 0) + (digest?.levels.fatal ?? 0);
  return start(a) - start(b) || errors(a) - errors(b) || a.file.lastModified - b.file.lastModified
    || a.file.name.localeCompare(b.file.name);
}

function describe({ file, receipt: { accepted, skipped } }) {
  return `Read ${plural(accepted, 'item')} from ${file.name}${skipped ? `, and skipped ${count(skipped)}` : ''}.`;
}

/** The view that best answers why these files were dropped. */
async function viewOf([first, second]) {
  const { session, target, digest } = first;
  if (second) {
    return linkTo({ session: second.session, tab: 'diff', filters: { before: session } });
  }
  if (target) {
    return target === currentRoute().session ? location.hash : linkTo({ session });
  }
  const isFailure = await isFailedRun(session, digest).catch(() => false);
  return linkTo({ session, tab: isFailure ? 'excerpt' : 'digest' });
}

/** A service's log, with a time and a level on nearly every line, is better read by its kinds. So are records. */
async function isFailedRun(session, { total, levels, window }) {
  const withLevel = Object.values(levels).reduce((sum, lines) => sum + lines, 0);
  const { kind, input } = (await call(sessionPath(session))).resolved;
  return kind === 'text' && input.format === 'lines' && !(window.from && withLevel >= NEARLY_ALL * total)
    && foundTrouble(await call(sessionPath(session, '/excerpt')));
}

function reportFailure(error, upload, retry) {
  if (!(error instanceof ApiError)) {
    throw error;
  }
  const { name } = upload.file;
  if (upload.isInDoubt) {
    const lines = [error.message, 'Trying again is safe: the file will not be added twice.', ...adviceOn(error)];
    notify('error', `${name} may not have arrived.`, lines, { action: { label: 'Try again', run: retry } });
    return;
  }
  const skip = () => {
    upload.skipsBadRows = true;
    retry();
  };
  const maySkip = error.problem.code === 'invalid_item' && !upload.skipsBadRows;
  const action = (maySkip && { label: 'Skip bad rows', run: skip })
    || (error.passing ? { label: 'Try again', run: retry } : keyAction(error));
  notify('error', `${name} was not added.`, [error.message, ...adviceOn(error)], { action });
}

// A browser that is still sending when the service refuses may see only a broken connection.
function adviceOn({ status, problem }) {
  const commands = '"winnow push SESSION FILE" sends a file of any size, and "winnow excerpt FILE" needs no service.';
  if (status === 0) {
    return [`Or the file is a folder, or too large for one request. ${commands}`];
  }
  return ['body_too_large', 'batch_over_budget'].includes(problem.code) ? [commands] : [];
}
