// Patterns with their variable parts marked, and traits in words.

import { element } from './dom.js';
import { decimal, percent } from './format.js';
import { clip, contentOf, withoutEscapes } from './item.js';

export const VARIABLE = '<*>';

const MOST_CHARACTERS = 400;
const MOST_TRAIT_CHARACTERS = 60;

export const variable = () => element('var', {}, VARIABLE);

/** A pattern without a letter, such as "<*> <*>", tells less than one of its lines. */
export function headlineOf({ pattern, headline = pattern, example }) {
  return withoutEscapes(/\p{L}/u.test(headline) ? headline : clip(example.text, MOST_CHARACTERS));
}

export function marked(pattern) {
  const pieces = pattern.split(VARIABLE).flatMap((constant) => [variable(), constant]).slice(1);
  return element('bdi', { className: 'pattern', dir: 'ltr' }, ...pieces);
}

/** The traits that add to a headline. A logger's name is long, and seldom does. */
export function tellingTraits(group) {
  const adds = ({ field, value }) => field !== 'source' && !headlineOf(group).includes(value);
  return group.pattern === undefined ? group.traits : group.traits.filter(adds);
}

/** What a row says of its group, on one line. */
export function subjectAsText(group, columns) {
  const like = () => contentOf(group.example, { columns }).map((part) => part.textContent ?? part).join(' ');
  const traits = tellingTraits(group).map(describeTrait).join(', ');
  // A line break or an escape code in an item must not forge a row, or reach a terminal.
  return `${group.pattern === undefined ? like() : headlineOf(group)}${traits && `  [${traits}]`}`
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

/** Such as "host=web-3" or "co2 1400 (usually 450)". */
export function describeTrait({ field, value, typical }) {
  const name = clip(field, MOST_TRAIT_CHARACTERS);
  return typical === undefined
    ? `${name}=${clip(String(value), MOST_TRAIT_CHARACTERS)}`
    : `${name} ${decimal(value)} (usually ${decimal(typical)})`;
}

export function traitChips(traits) {
  return traits.flatMap((trait) => {
    const title = trait.share === undefined ? '' : `${percent(trait.share)} of this group`;
    return [' ', element('bdi', { className: 'trait', title }, describeTrait(trait))];
  });
}
