// The forms that enter a key, and create and delete a session.

import { HOME, go, sessionLink } from '../routes.js';
import { ApiError, createSession, currentKey, listSessions, request, sessionPath, useKey } from '../service/api.js';
import { notify } from './notices.js';

/** Opens a dialog, and closes it once `submit` succeeds. A refusal is shown beside the fields that caused it. */
function open(id, submit) {
  const dialog = document.getElementById(id);
  const form = dialog.querySelector('form');
  const problem = dialog.querySelector('.form-error');
  form.reset();
  problem.textContent = '';
  dialog.querySelector('[data-close]').onclick = () => dialog.close();
  form.onsubmit = async (event) => {
    event.preventDefault();
    problem.textContent = '';
    try {
      const link = await submit(Object.fromEntries(new FormData(form)));
      dialog.close();
      go(link);
    } catch (error) {
      if (!(error instanceof ApiError)) {
        throw error;
      }
      problem.textContent = error.message;
    }
  };
  dialog.showModal();
  return dialog;
}

/** Asks for a key, and keeps it only if the service takes it. */
export function askForKey() {
  open('key-dialog', async ({ key }) => {
    const before = currentKey();
    useKey(key.trim());
    await listSessions(1).catch((error) => {
      useKey(before);
      throw error;
    });
  });
}

/** The way on from an error that another key would mend, for `notify`. */
export function keyAction(error) {
  return [401, 403].includes(error.status) ? { label: 'Enter a key', run: askForKey } : undefined;
}

/** Tells of an ApiError. Any other error is a fault of the page, and is thrown on. */
export function notifyFailure(title, error) {
  if (!(error instanceof ApiError)) {
    throw error;
  }
  notify('error', title, [error.message], { action: keyAction(error) });
}

export function askToCreate() {
  open('create-dialog', async (form) => {
    await createSession(form.session, settingsOf(form));
    return sessionLink(form.session);
  });
}

/** A field that is left empty is left to the service. */
function settingsOf({ k, window: span, clock, retain, expireAfter, budget, cost, objective, algorithm }) {
  const field = cost.trim() || undefined;
  const isCount = /^(\d+|\d{1,3}([\s,_]\d{3})+)$/.test(span.trim());
  return {
    window: {
      ...(isCount ? { items: Number(span.replace(/\D/g, '')) } : { duration: span.trim() }),
      ...(clock && { clock }),
    },
    ...(retain && { retain: true }),
    ...(expireAfter.trim() && { expireAfter: expireAfter.trim() }),
    ...(k && { k: Number(k) }),
    ...((budget || field) && { budget: { max: budget ? Number(budget) : undefined, field } }),
    ...(objective && { objective: { type: objective } }),
    ...(algorithm && { algorithm: { type: algorithm } }),
  };
}

/** `beforehand` runs once the user has agreed. */
export function askToDelete(name, beforehand) {
  const dialog = open('delete-dialog', async () => {
    await beforehand(name);
    await request(sessionPath(name), { method: 'DELETE' });
    return HOME;
  });
  dialog.querySelector('[data-part=name]').textContent = name;
}
