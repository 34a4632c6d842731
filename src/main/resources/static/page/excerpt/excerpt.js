// The excerpt's panel: the lines of a log that best explain what went wrong.

import { copyOnClick } from '../common/clipboard.js';
import { element, instantiate, setText } from '../common/dom.js';
import { count, plural } from '../common/format.js';
import { numberedLine } from '../common/listing.js';
import { offerSessions, offerSpans } from '../session/choices.js';
import { createPassages } from './passages.js';
import { foundTrouble, sourceOf } from './source.js';

/** The excerpt that heads the page, of about ten lines. */
const BRIEF_BYTES = 800;

export function createExcerpt(container, { filters, signal }) {
  const view = instantiate('excerpt-panel');
  container.append(view.root);
  let source = null;
  const passages = createPassages(view.lines, (from, to) => source.lines(from, to, signal), showCount);
  let total = 0;
  copyOnClick(view.copy, () => `${source.name}: ${view.title.textContent}\n${passages.asText()}`);

  function showCount(shown) {
    setText(view.title, `${shown >= total ? 'All' : `${count(shown)} of`} ${plural(total, 'line')}`);
  }

  function lead({ from, lines }, trouble) {
    const rows = lines.map((text, index) => numberedLine(from + index, [text], trouble.includes(from + index)));
    const onclick = () => passages.goTo(from);
    return element('li', {}, element('button', { type: 'button', title: 'Show it in the log', onclick }, ...rows));
  }

  return {
    doubt: 'About this excerpt:',
    async read(session, until) {
      const { text, before, last, maxBytes } = filters.values;
      offerSpans(filters, session);
      source = sourceOf(session, last);
      const within = (bytes) => source.excerpt({ query: text, baseline: before, maxBytes: bytes }, until);
      const [excerpt, brief] = await Promise.all(
        [within(maxBytes), within(BRIEF_BYTES), offerSessions(filters, session, until)]);
      return { ...excerpt, brief };
    },
    show(excerpt) {
      const { lines, shown, trouble, brief } = excerpt;
      total = lines;
      passages.show(excerpt.passages, source.bounds(lines), new Set(trouble));
      view.cause.hidden = brief.shown >= shown || !foundTrouble(excerpt);
      view.leads.replaceChildren(...brief.passages.map((passage) => lead(passage, brief.trouble)));
      setText(view.note, source.note);
    },
  };
}
