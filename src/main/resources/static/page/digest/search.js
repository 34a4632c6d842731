// The filter by text. The service searches the items for it, and a word after `-` leaves kinds out.

const EXCLUSION = /(?<=^|\s)-(\p{L}\S*)/gu;

export function parseSearch(text = '') {
  return {
    match: text.replace(EXCLUSION, '').trim(),
    unwanted: [...text.matchAll(EXCLUSION)].map(([, word]) => word.toLowerCase()),
  };
}

/** Whether none of the words is in what the group's row says, or in its example. */
export function lacks({ pattern, level, flags, traits, example }, words) {
  const fields = [...traits.map(({ field, value }) => [field, value]), ...Object.entries(example.fields ?? {})]
    .map(([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`);
  const searched = [pattern, level, ...flags, example.text, example.id, example.session, ...example.tokens ?? [],
    ...fields].join('\n').toLowerCase();
  return words.every((word) => !searched.includes(word));
}

export const patternHolds = ({ pattern }, match) => pattern?.toLowerCase().includes(match.toLowerCase()) ?? false;

/**
 * Whether a search of only some of the items found only kinds whose every line has the text. Their counts in the
 * whole digest are then the better answer.
 */
export function isAboutKinds({ searched, groups, other }, match) {
  return searched?.items < searched?.of && groups.length > 0 && other.count === 0
    && groups.every((group) => patternHolds(group, match));
}
