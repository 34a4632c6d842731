// The filters of a session's views. They live in the address, so they pass from tab to tab and to a colleague.
// A control with `data-filter` shows and sets the one of that name.

import { element } from '../common/dom.js';
import { linkTo } from '../routes.js';

const TYPING_MILLIS = 300;

export class Filters {
  controls = new Map();
  offered = new Map();

  /** `route.filters` is kept up to date, and `onChange` hears of each change. */
  constructor(route, onChange) {
    Object.assign(this, { route, onChange });
  }

  get values() {
    return this.route.filters;
  }

  /** Wires the controls below `root`. A search box follows the typing; any other field waits for Enter. */
  bind(root, signal) {
    for (const control of root.querySelectorAll('[data-filter]')) {
      const name = control.dataset.filter;
      const take = () => signal.aborted || this.set({ [name]: control.value.trim() });
      this.controls.set(name, control);
      control.onchange = take;
      if (control.type === 'search') {
        let timer;
        control.oninput = () => {
          clearTimeout(timer);
          timer = setTimeout(take, TYPING_MILLIS);
        };
      }
      this.display(name);
    }
    addEventListener('keydown', (event) => {
      if (event.key === '/' && !event.ctrlKey && !event.metaKey && !event.target.closest('input, select, dialog')) {
        event.preventDefault();
        root.querySelector('input')?.focus();
      }
    }, { signal });
  }

  /** An empty value lifts a filter. */
  set(changes) {
    if (Object.entries(changes).some(([name, value]) => value !== (this.values[name] ?? ''))) {
      this.route.filters = Object.fromEntries(Object.entries({ ...this.values, ...changes }).filter(([, v]) => v));
      history.replaceState(null, '', linkTo(this.route));
      this.onChange();
    }
  }

  /** Gives a list these values to choose from, after its first option. An open list is left alone. */
  offer(name, values, label = String) {
    const list = this.controls.get(name);
    const all = [...new Set([...values, this.values[name]])].filter(Boolean);
    const offered = this.offered.get(name);
    if (offered !== all.join() && (offered === undefined || document.activeElement !== list)) {
      this.offered.set(name, all.join());
      list.replaceChildren(list.options[0], ...all.map((value) => element('option', { value }, label(value))));
      this.display(name);
    }
  }

  display(name) {
    const control = this.controls.get(name);
    const value = this.values[name] ?? '';
    if (control.options && ![...control.options].some((option) => option.value === value)) {
      control.append(element('option', { value }, value));
    }
    control.value = value;
  }
}
