// One item as text: its content, and its other fields. Unless they are wanted `whole`, both are cut to fit a row.

import { element } from './dom.js';
import { count, decimal } from './format.js';

const MOST_CHARACTERS = 400;
const MOST_FIELD_CHARACTERS = 60;
const MOST_TOKENS = 24;
const MOST_VALUES = 6;
/** A longer vector is taken for an embedding, whose numbers say nothing to a reader. */
const LONGEST_READABLE_VECTOR = 32;
const COLOUR_ESCAPES = /\x1b\[[0-9;]*[A-Za-z]/g;

export const withoutEscapes = (text) => text.replace(COLOUR_ESCAPES, '');

export const isEmbedding = ({ vector }) => vector?.length > LONGEST_READABLE_VECTOR;

/** `columns` names a vector's coordinates. */
export function contentOf(item, { columns, whole } = {}) {
  const length = whole ? Infinity : MOST_CHARACTERS;
  if (item.text !== undefined) {
    return [clip(withoutEscapes(item.text), length)];
  }
  if (item.tokens) {
    const most = whole ? Infinity : MOST_TOKENS;
    return [clip(item.tokens.slice(0, most).join(' '), length), ...more(item.tokens, most)];
  }
  const isNamed = columns?.length === item.vector.length;
  const caption = captionOf(item);
  if (caption && !(whole && isNamed)) {
    return [clip(caption[1], length)];
  }
  const most = whole && isNamed ? Infinity : MOST_VALUES;
  const values = item.vector.slice(0, most).map((value) => decimal(value));
  const shown = isNamed
    ? values.map((value, index) => field(columns[index], item.missing?.includes(columns[index]) ? 'missing' : value))
    : [values.join(', ')];
  return [...shown, ...more(item.vector, most)];
}

export function fieldsOf(item, { whole } = {}) {
  const caption = captionOf(item);
  const all = [
    ['session', item.session],
    ['id', item.id],
    ['time', item.time?.replace('T', ' ').replace('Z', ' UTC')],
    ['weight', item.weight],
    ...Object.entries(item.fields ?? {}).filter(([name]) => name !== caption?.[0]),
  ].filter(([, value]) => value !== undefined && value !== null && value !== '');
  const most = whole ? Infinity : MOST_VALUES;
  const asText = (value) => (typeof value === 'string' ? withoutEscapes(value) : JSON.stringify(value));
  return [...all.slice(0, most).map(([name, value]) => field(name, asText(value), whole)), ...more(all, most)];
}

/** For an embedding, the `[name, text]` of the field that reads most like a title: the one with the most words. */
function captionOf({ vector, fields }) {
  const words = ([, value]) => (typeof value === 'string' ? value.split(' ').length : 0);
  return isEmbedding({ vector })
    ? Object.entries(fields ?? {}).filter((entry) => words(entry) > 1).sort((a, b) => words(b) - words(a))[0]
    : undefined;
}

// Each bdi keeps right-to-left text from reordering its neighbours.
function field(name, value, whole) {
  const length = whole ? Infinity : MOST_FIELD_CHARACTERS;
  const [label, text] = [name, value].map((part) => element('bdi', {}, clip(part, length)));
  return element('span', { className: 'field' }, label, ' ', text);
}

function more(all, shown) {
  const rest = all.length - shown;
  return rest > 0 ? [element('span', { className: 'muted' }, ` +${count(rest)}\u00a0more`)] : [];
}

export function clip(text, length) {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
