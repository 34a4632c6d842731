// What a view says in place of its content when the service will not give it.

import { ApiError } from '../service/api.js';
import { askForKey } from './dialogs.js';
import { element, setText } from './dom.js';

/** Explains an ApiError in `node`. Any other error is a fault of the page, and is thrown on. */
export function showFailure(node, error) {
  if (!(error instanceof ApiError)) {
    throw error;
  }
  setText(node, error.passing ? `${error.message} Trying again…` : error.message);
  if (error.status === 401) {
    node.append(element('button', { type: 'button', className: 'primary', onclick: askForKey }, 'Enter a key'));
    askForKey();
  }
}
