// One item as text short enough for a row: its content, and its other fields.

import { element } from './dom.js';
import { count, decimal } from './format.js';

const MOST_CHARACTERS = 400;
const MOST_FIELD_CHARACTERS = 60;
const MOST_TOKENS = 24;
const MOST_VALUES = 6;
/** A longer vector is taken for an embedding, whose numbers say nothing to a reader. */
const LONGEST_READABLE_VECTOR = 32;
const COLOUR_ESCAPES = /\x1b\[[0-9;]*[A-Za-z]/g;

export function contentOf(item, resolved) {
  if (item.text !== undefined) {
    return [clip(item.text.replace(COLOUR_ESCAPES, ''), MOST_CHARACTERS)];
  }
  if (item.tokens) {
    return [clip(item.tokens.slice(0, MOST_TOKENS).join(' '), MOST_CHARACTERS), ...more(item.tokens, MOST_TOKENS)];
  }
  const caption = captionOf(item);
  if (caption) {
    return [clip(caption[1], MOST_CHARACTERS)];
  }
  const names = resolved.input.content ?? [];
  const values = item.vector.slice(0, MOST_VALUES).map((value) => decimal(value));
  const shown = names.length === item.vector.length
    ? values.map((value, index) => field(names[index], value))
    : [values.join(', ')];
  return [...shown, ...more(item.vector, MOST_VALUES)];
}

export function fieldsOf(item) {
  const caption = captionOf(item);
  const all = [
    ['id', item.id],
    ['time', item.time?.replace('T', ' ').replace('Z', ' UTC')],
    ['weight', item.weight],
    ...Object.entries(item.fields ?? {}).filter(([name]) => name !== caption?.[0]),
  ].filter(([, value]) => value !== undefined && value !== null && value !== '');
  const shown = all.slice(0, MOST_VALUES);
  return [
    ...shown.map(([name, value]) => field(name, typeof value === 'string' ? value : JSON.stringify(value))),
    ...more(all, MOST_VALUES),
  ];
}

/** For an embedding, the `[name, text]` of the field that reads most like a title: the one with the most words. */
function captionOf({ vector, fields }) {
  const words = ([, value]) => (typeof value === 'string' ? value.split(' ').length : 0);
  return vector?.length > LONGEST_READABLE_VECTOR
    ? Object.entries(fields ?? {}).filter((entry) => words(entry) > 1).sort((a, b) => words(b) - words(a))[0]
    : undefined;
}

// Each bdi keeps right-to-left text from reordering its neighbours.
function field(name, value) {
  const [label, text] = [name, value].map((part) => element('bdi', {}, clip(part, MOST_FIELD_CHARACTERS)));
  return element('span', { className: 'field' }, label, ' ', text);
}

function more(all, shown) {
  const rest = all.length - shown;
  return rest > 0 ? [element('span', { className: 'muted' }, ` +${count(rest)}\u00a0more`)] : [];
}

function clip(text, length) {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
