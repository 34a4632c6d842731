// What opens below a row: the group's numbers, traits and values, its first item, and examples in their context.
// They are read once, so that they keep still.

import { ApiError } from '../service/api.js';
import { copyOnClick } from './clipboard.js';
import { element } from './dom.js';
import { count, percent, plural } from './format.js';
import { contentOf, fieldsOf, withoutEscapes } from './item.js';
import { listing, numberedLine } from './listing.js';
import { VARIABLE, describeTrait, marked, variable } from './marks.js';
import { hasShifted, moved, quantity, spread } from './numbers.js';

/** What to ask of a group's route, beside the parameters of its digest. */
export const WITH_CONTEXT = { before: 3, after: 3 };

const EXAMPLES_AT_FIRST = 2;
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
    area.replaceChildren(remark(reason), ...sections({ ...known, examples: [known.example] }, columns));
  }
}

export const remark = (text) => element('p', { className: 'muted whole', role: 'status' }, text);

function sections(group, columns) {
  const { count: items, margin, pattern, traits, sessions = {} } = group;
  const size = `${plural(items, pattern === undefined ? 'item' : 'line')}${margin > 0 ? ` ± ${count(margin)}` : ''}`;
  const bySession = Object.entries(sessions).map(([value, n]) => ({ value, share: n / items, label: count(n) }));
  const facts = element('div', { className: 'facts' },
    section(size, ...(pattern === undefined ? [] : [marked(withoutEscapes(pattern))])),
    ...sectionIfAny('By session', shares(bySession)),
    ...sectionIfAny('Set apart by', shares(traits.map((trait) => ({ ...trait, value: describeTrait(trait) })))),
    ...sectionIfAny('Values', places(group)));
  return [element('div', {}, ...examplesOf(group, columns)), facts];
}

const section = (title, ...content) => element('section', {}, element('h3', {}, title), ...content);

const sectionIfAny = (title, content) => (content.length > 0 ? [section(title, ...content)] : []);

function shares(entries) {
  const list = element('ul', { className: 'shares' }, ...entries.map(({ value, share, label }) => {
    const entry = element('li', {}, element('bdi', {}, withoutEscapes(value)));
    if (share !== undefined) {
      // Shares are rounded to hundredths, and one that is listed is not nothing.
      entry.append(element('span', {}, label ?? percent(share || Number.MIN_VALUE)));
      entry.style.setProperty('--share', `${100 * share}%`);
    }
    return entry;
  }));
  return entries.length > 0 ? [list] : [];
}

/** Each variable place is named by the text on either side of it. */
function places({ pattern = '', values = [], numbers = [] }) {
  const constants = withoutEscapes(pattern).split(VARIABLE).map((constant) => [...constant]);
  return constants.slice(1).flatMap((after, at) => {
    const before = constants[at];
    const context = element('bdi', { className: 'pattern place', dir: 'ltr' },
      before.length > CONTEXT_CHARACTERS ? '…' : '', before.slice(-CONTEXT_CHARACTERS).join(''),
      variable(),
      after.slice(0, CONTEXT_CHARACTERS / 2).join(''), after.length > CONTEXT_CHARACTERS / 2 ? '…' : '');
    const [common = [], number] = [values[at], numbers.find(({ place }) => place === at + 1)];
    const isTelling = common[0]?.share >= TELLING_SHARE;
    const content = [
      ...(number && (number.median !== number.max || common.length !== 1) ? [measured(number)] : []),
      ...(isTelling ? shares(common) : []),
      ...(!isTelling && !number && common.length > 0 ? [instances(common)] : []),
    ];
    return content.length > 0 ? [context, ...content] : [];
  });
}

function measured(number) {
  const shift = hasShifted(number) ? `; lately ${moved(number.earlier, number.lately, number.unit)}` : '';
  const most = quantity(number.max, number.unit);
  return element('p', { className: 'instances' }, `${spread(number)}, max ${most}${shift}`);
}

function instances(place) {
  const some = place.flatMap(({ value }) => [element('bdi', {}, withoutEscapes(value)), ', ']);
  return element('p', { className: 'instances' }, ...some, element('span', { className: 'muted' }, 'and many more'));
}

function examplesOf({ examples, first, pattern, warnings = [] }, columns) {
  const isText = pattern !== undefined;
  const isFirst = (item) => isText && item.seq === first?.seq && item.session === first.session;
  const others = examples.filter((item) => !isFirst(item)).map((item) => example(item, columns));
  const later = others.splice(EXAMPLES_AT_FIRST);
  const more = element('details', {}, element('summary', {}, plural(later.length, 'more example')), ...later);
  const shown = later.length > 0 ? [...others, more] : others;
  return [
    ...sectionIfAny('First occurrence', isText && first ? [example(examples.find(isFirst) ?? first, columns)] : []),
    ...sectionIfAny(isText ? 'Newest lines' : 'Examples, most central first', shown),
    ...warnings.map((warning) => element('p', { className: 'muted' }, `Note: ${warning}`)),
  ];
}

function example(item, columns) {
  const content = element('pre', {}, ...contentOf(item, { columns, whole: true }));
  const copy = element('button', { type: 'button', className: 'plain' }, 'Copy');
  copyOnClick(copy, () => content.innerText);
  const fields = element('div', { className: 'fields' }, ...fieldsOf(item, { whole: true }));
  const neighbours = (side) => (item.context?.[side] ?? []).map((near) => numberedLine(near.seq, contentOf(near)));
  const body = item.text === undefined
    ? content
    : listing(...neighbours('before'), numberedLine(item.seq, [content], true), ...neighbours('after'));
  return element('article', { className: 'example' }, body, fields, copy);
}
