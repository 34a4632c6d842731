// The entry point: shows the view that the address names, and wires the controls outside any view.

import { askForKey } from './common/dialogs.js';
import { clearNotice } from './common/notices.js';
import { stopDemo } from './demo/demo.js';
import { showHome } from './home/home.js';
import { currentRoute, sessionLink } from './routes.js';
import { showSession } from './session/session.js';
import { acceptDrops } from './upload/drop.js';

const main = document.querySelector('main');
let view = new AbortController();

function show() {
  view.abort();
  view = new AbortController();
  const route = currentRoute();
  const subject = route.session ?? route.together;
  document.title = subject ? `${subject} · Winnow` : 'Winnow';
  for (const link of document.querySelectorAll('#demo-bar a')) {
    link.ariaCurrent = link.hash === sessionLink(route.session) ? 'page' : null;
  }
  clearNotice();
  if (subject) {
    showSession(main, route, view.signal);
  } else {
    showHome(main, route.after, view.signal);
  }
}

addEventListener('hashchange', () => {
  show();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
document.getElementById('open-key').onclick = () => askForKey();
document.getElementById('stop-demo').onclick = stopDemo;
acceptDrops();
show();
