// Patterns with their variable parts marked, and traits in words.

import { element } from '../common/dom.js';
import { decimal, percent } from '../common/format.js';
import { clip, withoutEscapes } from '../common/item.js';

export const VARIABLE = '<*>';

const MOST_CHARACTERS = 400;
const MOST_TRAIT_CHARACTERS = 60;

export const variable = () => element('var', {}, VARIABLE);

/** A pattern without a letter, such as "<*> <*>", tells less than one of its lines. */
export function patternOf({ pattern, example }) {
  return withoutEscapes(/\p{L}/u.test(pattern) ? pattern : clip(example.text, MOST_CHARACTERS));
}

export function markedPattern(group) {
  const pieces = patternOf(group).split(VARIABLE).flatMap((constant) => [variable(), constant]).slice(1);
  return element('bdi', { className: 'pattern', dir: 'ltr' }, ...pieces);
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
