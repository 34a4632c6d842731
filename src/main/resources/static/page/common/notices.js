// The outcome of the user's latest action, shown above the view. Unless all went well, it stays in sight.

import { currentRoute } from '../routes.js';
import { element } from './dom.js';

const area = document.getElementById('notices');
let belongsTo = null;

/** A box of one tone: info, warning or error. */
function notice(tone, title, lines) {
  const text = element('div', {}, element('strong', {}, title), ...lines.map((line) => element('p', {}, line)));
  return element('div', { className: `notice ${tone}`, role: tone === 'error' ? 'alert' : null }, text);
}

/** Makes a notice all that `place` holds, or with no lines empties it. Returns the box, unless it was there already. */
export function showNotice(place, tone, title, lines) {
  if (lines.length === 0) {
    place.replaceChildren();
    return null;
  }
  const box = notice(tone, title, lines);
  if (box.textContent === place.querySelector('.notice div')?.textContent) {
    return null;
  }
  place.replaceChildren(box);
  return box;
}

/**
 * Replaces the notice. `action`, as `{label, run}`, offers a way on. A notice about a `session` outlives the move
 * to that session's view. A `lasting` one stays in sight however far the page is scrolled.
 */
export function notify(tone, title, lines = [], { action, session, lasting = tone !== 'info' } = {}) {
  const box = notice(tone, title, lines);
  if (action) {
    box.append(element('button', { type: 'button', onclick: action.run }, action.label));
  }
  box.append(element('button', { type: 'button', className: 'plain', onclick: () => box.remove() }, 'Dismiss'));
  area.replaceChildren(box);
  area.classList.toggle('lasting', lasting);
  belongsTo = session;
}

/** Clears the notice, unless it was left for the view that is opening. */
export function clearNotice() {
  if (!belongsTo || belongsTo !== currentRoute().session) {
    area.replaceChildren();
  }
  belongsTo = null;
}
