// Tells that a session has refused batches. A shipper drops those, and often tells nobody.

import { element } from '../common/dom.js';
import { count } from '../common/format.js';
import { showNotice } from '../common/notices.js';
import { dateAndTime } from '../common/times.js';

/** Returns a function that shows a session's `refusals`. Once dismissed, they stay away until there is another. */
export function createRefusals(area, name) {
  const dismissal = `winnow.dismissed.${name}`;
  return ({ count: batches, last }) => {
    if (!last || last.time === localStorage.getItem(dismissal)) {
      area.replaceChildren();
      return;
    }
    const title = batches === 1 ? '1 batch was refused.' : `${count(batches)} batches were refused.`;
    const latest = `The latest, at ${dateAndTime(last.time)} UTC, with status ${last.status}: ${last.detail}`;
    const dismiss = () => {
      localStorage.setItem(dismissal, last.time);
      area.replaceChildren();
    };
    showNotice(area, 'warning', title, [latest])
      ?.append(element('button', { type: 'button', className: 'plain', onclick: dismiss }, 'Dismiss'));
  };
}
