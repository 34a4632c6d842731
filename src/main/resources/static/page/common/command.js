// The curl lines that feed and read a session, ready to copy.

import { currentKey, sessionPath } from '../service/api.js';
import { element } from './dom.js';

export function curlCommand(name) {
  const curl = currentKey() ? 'curl -H "Authorization: Bearer $WINNOW_KEY"' : 'curl';
  const url = new URL(sessionPath(name), location.href);
  const text = element('pre', {}, `${curl} --data-binary @app.log ${url}/items\n${curl} ${url}/summary`);
  const button = element('button', { type: 'button', ariaLive: 'polite' }, 'Copy');
  button.onclick = async () => {
    getSelection().selectAllChildren(text);
    // Over plain HTTP to another host there is no clipboard, and the selection has to do.
    const copied = await navigator.clipboard?.writeText(text.textContent).then(() => true, () => false);
    button.textContent = copied ? 'Copied' : 'Selected';
    setTimeout(() => (button.textContent = 'Copy'), 2000);
  };
  return element('div', { className: 'command' }, text, button);
}
