// One file's way into a session.

import { count } from '../common/format.js';
import { call, createSession, listSessions, request, sessionPath, withQuery } from '../service/api.js';
import { sleep } from '../service/timing.js';

// A browser's own guess (Excel, for a CSV on Windows) is not sent. The service knows other files by their bytes.
const TYPES = new Map([['csv', 'text/csv'], ['tsv', 'text/tab-separated-values']]);
const FILE_NAME = /^(.*?)(?:\.(\w+))??(?:\.(?:gz|zst|bz2|xz|lz4))?$/is;
const USUAL_WINDOW = 10000;
const MOST_COPIED_BYTES = 2 ** 26;
const RETRY_MILLIS = [500, 2000];

/** The sessions that this tab made from files, each with its `file` and how many `items` that gave. */
const origins = new Map();

export const isFromFile = (name) => origins.has(name);

/** The file that a session was made from, if this tab has it and the session holds nothing else. */
export function fileOf({ name, stats }) {
  const origin = origins.get(name);
  return origin?.items === stats.itemsSeen ? origin.file : undefined;
}

export class Upload {
  skipsBadRows = false;
  /** Whether the service may have taken the file, though no reply said so. */
  isInDoubt = false;
  receipt = null;
  /** Whether its new session is to hold every item, which takes memory. */
  retains = true;
  warnings = [];
  // crypto.randomUUID is missing over plain HTTP.
  key = crypto.getRandomValues(new Uint32Array(4)).join('-');

  /** Without a `target`, the file gets a session of its own. */
  constructor(file, target) {
    const [, stem, extension] = file.name.match(FILE_NAME);
    Object.assign(this, { file, target, session: target, stem, type: TYPES.get(extension?.toLowerCase()) });
  }

  /** Leaves a `receipt` and `warnings`, or throws. A session that it made and could not fill is removed. */
  async send() {
    this.body ??= await bytesOf(this.file, this.type);
    if (!this.session) {
      const { total, warnings } = await this.post('v1/digest', { k: 1 });
      if (total === 0) {
        Object.assign(this, { receipt: { accepted: 0 }, warnings });
        return;
      }
      this.size = total;
    }
    await this.fill().catch((error) => {
      if (this.target || !this.retains || !(error.status === 507 || error.problem?.field === 'window.items')) {
        throw error;
      }
      this.retains = false;
      return this.fill();
    });
    this.warnings = [...this.receipt.warnings];
    await this.inspect();
  }

  async fill() {
    this.session ??= await startSession(this.stem, {
      window: { items: Math.max(USUAL_WINDOW, this.size) },
      retain: this.retains,
    });
    try {
      this.receipt = await this.push();
    } catch (error) {
      if (!this.target && !this.isInDoubt) {
        await request(sessionPath(this.session), { method: 'DELETE' }).catch(() => {});
        this.session = null;
      }
      throw error;
    }
  }

  post(path, query, headers) {
    const address = withQuery(path, { ...query, onError: this.skipsBadRows && 'skip' });
    return call(address, { method: 'POST', headers, body: this.body });
  }

  async push() {
    for (let attempt = 0; ; attempt++) {
      try {
        const receipt = await this.post(sessionPath(this.session, '/items'), {}, { 'Idempotency-Key': this.key });
        this.isInDoubt = false;
        return receipt;
      } catch (error) {
        // A refusal for load says nothing of an earlier attempt.
        this.isInDoubt = error.status === 429 ? this.isInDoubt : error.passing;
        if (!error.passing || attempt === RETRY_MILLIS.length) {
          throw error;
        }
        await sleep(RETRY_MILLIS[attempt], new AbortController().signal);
      }
    }
  }

  /** Notes the session's `digest`, and warns if its window could not take all of the file. */
  async inspect() {
    const { body, session, receipt: { accepted } } = this;
    if (!this.target) {
      origins.set(session, { file: body, items: accepted });
    }
    const digest = await call(sessionPath(session, '/digest', { k: 1 })).catch(() => null);
    this.digest = digest;
    if (!this.retains) {
      this.warnings.push('There is no room to retain every item. All are counted, but a search sees only some.');
    }
    if (digest !== null && digest.total < accepted) {
      this.warnings.push(`The session’s window keeps only the last ${count(digest.total)} of them, so the digest lacks `
        + `the first ${count(accepted - digest.total)}. To keep a whole file, drop it on the front page, with the `
        + 'admin key if there are keys.');
    }
  }
}

/** A browser will not read a file that has changed since it was dropped, as a running build's log soon has. */
async function bytesOf(file, type) {
  const content = file.size <= MOST_COPIED_BYTES ? await file.arrayBuffer().catch(() => file) : file;
  return new File([content], file.name, { type });
}

async function startSession(stem, settings) {
  const name = await freeName(stem);
  // A write key may not choose settings, but its push creates a session with the usual ones.
  await createSession(name, settings).catch((error) => {
    if (error.problem?.code !== 'forbidden') {
      throw error;
    }
  });
  return name;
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
