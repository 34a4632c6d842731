// What opens below a row: the group's traits, the values at its variable places, and whole examples.
// They are read once, so that they keep still.

import { copyOnClick } from '../common/clipboard.js';
import { element } from '../common/dom.js';
import { count, percent, plural } from '../common/format.js';
import { contentOf, fieldsOf, withoutEscapes } from '../common/item.js';
import { ApiError } from '../service/api.js';
import { VARIABLE, describeTrait, markedPattern, variable } from './marks.js';

const EXAMPLES_AT_FIRST = 3;
const CONTEXT_CHARACTERS = 18;
/** Where no value has this share, such as among ids, their shares are only chance. */
const TELLING_SHARE = 0.1;

/** `read` fetches the group. Should that fail, what its row knows, which is `known`, is shown with the reason. */
export async function showDetails(area, read, known, columns) {
  area.replaceChildren(element('p', { className: 'muted' }, 'Loading…'));
  try {
    area.replaceChildren(...sections(await read(), columns));
  } catch (error) {
    if (!(error instanceof ApiError)) {
      throw error;
    }
    const reason = error.status === 404 ? 'This group has changed, or has left the window.' : error.message;
    area.replaceChildren(
      element('p', { className: 'muted whole', role: 'status' }, reason),
      ...sections({ ...known, examples: [known.example] }, columns));
  }
}

function sections(group, columns) {
  const { count: items, margin, pattern, traits, values = [] } = group;
  const size = `${plural(items, pattern === undefined ? 'item' : 'line')}${margin > 0 ? ` ± ${count(margin)}` : ''}`;
  const facts = element('div', { className: 'facts' },
    section(size, ...(pattern === undefined ? [] : [markedPattern(group)])),
    ...(traits.length > 0 ? [section('Set apart by', shares(traits.map(traitEntry)))] : []),
    ...(values.some((place) => place.length > 0) ? [section('Values', ...places(pattern, values))] : []));
  return [examplesOf(group, columns), facts];
}

const section = (title, ...content) => element('section', {}, element('h3', {}, title), ...content);

const traitEntry = (trait) => ({ value: describeTrait(trait), share: trait.share });

function shares(entries) {
  return element('ul', { className: 'shares' }, ...entries.map(({ value, share }) => {
    const entry = element('li', {}, element('bdi', {}, withoutEscapes(value)));
    if (share !== undefined) {
      // Shares are rounded to hundredths, and one that is listed is not nothing.
      entry.append(element('span', {}, percent(share || Number.MIN_VALUE)));
      entry.style.setProperty('--share', `${100 * share}%`);
    }
    return entry;
  }));
}

/** Each variable place is named by the text on either side of it. */
function places(pattern, values) {
  const constants = withoutEscapes(pattern).split(VARIABLE).map((constant) => [...constant]);
  return values.flatMap((place, at) => {
    const [before, after] = [constants[at], constants[at + 1]];
    const context = element('bdi', { className: 'pattern place', dir: 'ltr' },
      before.length > CONTEXT_CHARACTERS ? '…' : '', before.slice(-CONTEXT_CHARACTERS).join(''),
      variable(),
      after.slice(0, CONTEXT_CHARACTERS / 2).join(''), after.length > CONTEXT_CHARACTERS / 2 ? '…' : '');
    return place.length > 0 ? [context, place[0].share < TELLING_SHARE ? instances(place) : shares(place)] : [];
  });
}

function instances(place) {
  const some = place.flatMap(({ value }) => [element('bdi', {}, withoutEscapes(value)), ', ']);
  return element('p', { className: 'instances' }, ...some, element('span', { className: 'muted' }, 'and many more'));
}

function examplesOf({ examples, pattern }, columns) {
  const all = examples.map((item) => example(item, columns));
  const later = all.splice(EXAMPLES_AT_FIRST);
  const more = element('details', {}, element('summary', {}, plural(later.length, 'more example')), ...later);
  const title = `Examples, ${pattern === undefined ? 'most central' : 'newest'} first`;
  return section(title, ...all, ...(later.length > 0 ? [more] : []));
}

function example(item, columns) {
  const content = element('pre', {}, ...contentOf(item, { columns, whole: true }));
  const copy = element('button', { type: 'button', className: 'plain' }, 'Copy');
  copyOnClick(copy, () => content.innerText);
  const fields = element('div', { className: 'fields' }, ...fieldsOf(item, { whole: true }));
  return element('article', { className: 'example' }, content, fields, copy);
}
