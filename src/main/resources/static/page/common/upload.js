// Sends a dropped or chosen file: to the session in view, or from the front page to a new one named after the file.

import { currentRoute, go, sessionLink } from '../routes.js';
import { ApiError, call, listSessions, sessionPath } from '../service/api.js';
import { keyAction } from './dialogs.js';
import { count, plural } from './format.js';
import { notify } from './notices.js';

// A browser's own guess (Excel, for a CSV on Windows) is not sent. The service knows other files by their bytes.
const TYPES = new Map([['csv', 'text/csv'], ['tsv', 'text/tab-separated-values']]);

const chooser = document.getElementById('file');

export const chooseFile = () => chooser.click();

export function acceptFiles() {
  chooser.onchange = () => {
    take([...chooser.files]);
    chooser.value = '';
  };
  for (const type of ['dragover', 'dragleave', 'drop']) {
    addEventListener(type, (event) => {
      if (event.dataTransfer.types.includes('Files')) {
        event.preventDefault();
        document.body.classList.toggle('dragging', type === 'dragover');
        if (type === 'drop') {
          take([...event.dataTransfer.files]);
        }
      }
    });
  }
}

function take(files) {
  if (files.length > 1) {
    notify('error', 'Nothing was sent.', ['Drop one file at a time, so that their order is yours to choose.']);
  } else if (files[0]?.size === 0) {
    notify('error', `${files[0].name} is empty.`);
  } else if (files.length === 1) {
    send(files[0], currentRoute().session, false);
  }
}

async function send(file, target, skipBadRows) {
  notify('info', `Sending ${file.name}…`);
  const [, stem, extension] = file.name.match(/^(.*?)(?:\.(\w+))??(?:\.gz)?$/is);
  try {
    const session = target ?? (await freeName(stem));
    const reply = await call(sessionPath(session, skipBadRows ? '/items?onError=skip' : '/items'), {
      method: 'POST',
      body: new Blob([file], { type: TYPES.get(extension?.toLowerCase()) }),
    });
    const skipped = reply.skipped ? `, and skipped ${count(reply.skipped)}` : '';
    const title = `Read ${plural(reply.accepted, 'item')} from ${file.name}${skipped}.`;
    notify(reply.warnings.length ? 'warning' : 'info', title, reply.warnings, { session });
    go(session === currentRoute().session ? location.hash : sessionLink(session));
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }
    const skip = { label: 'Skip bad rows', run: () => send(file, target, true) };
    const action = error.problem.code === 'invalid_item' && !skipBadRows ? skip : keyAction(error);
    notify('error', `${file.name} was not added.`, [error.message, ...advice(error)], { action });
  }
}

// A browser that is still sending when the service refuses may see only a broken connection.
function advice({ status, problem }) {
  const push = 'The command "java -jar winnow.jar push SESSION FILE" sends a file of any size.';
  if (status === 0) {
    return [`Or the file is a folder, or too large for one request. ${push}`];
  }
  return ['body_too_large', 'batch_over_budget'].includes(problem.code) ? [push] : [];
}

/** A session name like `stem` that is not in use, so that a file never joins another's stream by chance. */
async function freeName(stem) {
  const letters = stem.normalize('NFKD').replace(/\p{M}/gu, '');
  const base = (letters.match(/[A-Za-z0-9]+/g) ?? ['file']).join('-').slice(0, 100);
  const taken = new Set();
  for await (const name of namesAfter(base.slice(0, -1))) {
    if (name > `${base}.`) {
      break;
    }
    taken.add(name);
  }
  let name = base;
  for (let copy = 2; taken.has(name); copy++) {
    name = `${base}-${copy}`;
  }
  return name;
}

async function* namesAfter(start) {
  for (let after = start; after !== null;) {
    const { sessions, next } = await listSessions(1000, after);
    yield* sessions.map(({ name }) => name);
    after = next;
  }
}
