// The digest's controls: text, level, the last minutes or items, and the order of the rows.

import { element } from '../common/dom.js';
import { count } from '../common/format.js';
import { rememberFilters } from '../routes.js';
import { countsBelow, durationsBelow } from '../session/spans.js';

const NAMES = ['text', 'level', 'last', 'order'];
const LONGEST_UNLESS_KNOWN = '1d';

/** `onChange` gets the name of the filter that the user has changed. */
export function createFilters(view, initial, onChange, signal) {
  const values = () => Object.fromEntries(NAMES.map((name) => [name, view[name].value.trim()]));
  if (initial.last) {
    view.last.append(option(initial.last));
  }
  for (const name of NAMES) {
    view[name].value = initial[name] ?? '';
    if (view[name].selectedIndex < 0) {
      view[name].value = '';
    }
    view[name].addEventListener(name === 'text' ? 'input' : 'change', () => {
      rememberFilters(values());
      onChange(name);
    });
  }
  addEventListener('keydown', (event) => {
    if (event.key === '/' && !event.ctrlKey && !event.metaKey && !event.target.closest('input, select, dialog')) {
      event.preventDefault();
      view.text.focus();
    }
  }, { signal });

  let offered = null;

  /** Offers the spans that are shorter than the window. */
  function offer({ total }, session, isText) {
    const { items, duration, clock } = session?.config.window ?? {};
    const chosen = view.last.value;
    view.level.hidden = view.order.hidden = !isText;
    // A narrowed digest does not tell how large the whole is, and a list must not change while it is open.
    if (offered !== null && (chosen || document.activeElement === view.last)) {
      return;
    }
    const counts = countsBelow(items ?? total).filter((last) => !String(last).startsWith('2')).map(String);
    const durations = durationsBelow(duration ?? LONGEST_UNLESS_KNOWN).filter((last) => last !== '1s');
    const all = [...durations, ...counts];
    if (offered !== all.join()) {
      offered = all.join();
      view.last.replaceChildren(
        view.last.options[0],
        ...(chosen && !all.includes(chosen) ? [option(chosen)] : []),
        element('optgroup', { label: clock === 'event' ? 'By the items’ times' : 'By time of arrival' },
          ...durations.map(option)),
        element('optgroup', { label: 'By number' }, ...counts.map(option)));
      view.last.value = chosen;
    }
  }

  return { values, offer };
}

function option(last) {
  const span = /^\d+$/.test(last) ? `${count(last)} items` : last.replace(/^(\d+)([smhd])$/, '$1 $2');
  return element('option', { value: last }, `Last ${span.replace(/ m$/, ' min')}`);
}

/** Whether every word is in the group's pattern, level, flags, traits or example. A word after `-` must not be. */
export function matches({ pattern, level, flags, traits, example }, text) {
  if (!text) {
    return true;
  }
  const fields = [...traits.map(({ field, value }) => [field, value]), ...Object.entries(example.fields ?? {})]
    .map(([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`);
  const searched = [pattern, level, ...flags, example.text, example.id, example.session, ...example.tokens ?? [],
    ...fields].join('\n').toLowerCase();
  return text.toLowerCase().split(/\s+/).every((word) => (
    /^-./.test(word) ? !searched.includes(word.slice(1)) : searched.includes(word)));
}
