// The curl lines that feed and read a session, ready to copy.

import { currentKey, sessionPath } from '../service/api.js';
import { copyOnClick } from './clipboard.js';
import { element } from './dom.js';

export function curlCommand(name) {
  const curl = currentKey() ? 'curl -H "Authorization: Bearer $WINNOW_KEY"' : 'curl';
  const url = new URL(sessionPath(name), location.href);
  const text = element('pre', {}, `${curl} --data-binary @app.log ${url}/items\n${curl} ${url}/digest`);
  const button = element('button', { type: 'button' }, 'Copy');
  copyOnClick(button, () => text.textContent);
  return element('div', { className: 'command' }, text, button);
}
