// The panel for a question: the few items of a session that answer it, without repeats.

import { copyOnClick } from '../common/clipboard.js';
import { instantiate, setText } from '../common/dom.js';
import { plural } from '../common/format.js';
import { call, json, sessionPath } from '../service/api.js';
import { offerSpans } from '../session/choices.js';
import { createPicks, showBudget } from '../summary/picks.js';

export function createAsk(container, { filters }) {
  const view = instantiate('ask-panel');
  container.append(view.root);
  const picks = createPicks(view.picks, () => {});
  let shown = null;
  view.form.onsubmit = (event) => {
    event.preventDefault();
    filters.set({ question: view.question.value.trim() });
  };
  copyOnClick(view.copy, () => shown.items.map(({ text, tokens }) => `${text ?? tokens.join(' ')}\n`).join(''));

  return {
    doubt: 'About this answer:',
    async read(session, signal) {
      const { question, focus, neighbours, last } = filters.values;
      offerSpans(filters, session);
      const request = {
        query: session.resolved.kind === 'tokens' ? question?.split(/[\s,]+/) : question,
        focus: focus && Number(focus),
        neighbours: neighbours === 'true',
        last,
      };
      const path = sessionPath(session.name, '/summary');
      return question ? call(path, { method: 'POST', ...json(request), signal }) : null;
    },
    warnings: (answer) => answer?.warnings ?? [],
    show(answer, session) {
      shown = answer;
      view.result.hidden = answer === null;
      view.invitation.hidden = answer !== null;
      if (answer === null) {
        view.question.focus();
        return;
      }
      const { items, searched, cost } = answer;
      setText(view.title, `${items.length > 0 ? plural(items.length, 'answer') : 'No answer'} among ${
        plural(searched.items, 'item')}`);
      view.copy.hidden = view.picks.hidden = items.length === 0;
      showBudget(view, cost, session.config.budget);
      picks.forget();
      const isConversation = filters.values.neighbours === 'true';
      picks.show(isConversation ? items : items.toSorted((a, b) => b.relevance - a.relevance), answer.window, session);
    },
  };
}
