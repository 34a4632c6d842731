// What a row says of its group: a pattern for lines, real columns for a table, an example for anything else.

import { element } from '../common/dom.js';
import { count, decimal } from '../common/format.js';
import { contentOf, isEmbedding } from '../common/item.js';
import { headlineOf, marked, tellingTraits, traitChips } from '../common/marks.js';

/** A table of up to so many columns is shown whole. A wider one shows fewer, to leave room for other traits. */
const MOST_COLUMNS = 9;
const CHOSEN_COLUMNS = 7;

/**
 * The layout for a digest: its `kind`, its `headings()`, each group's `cells(group)`, and a `key` that changes when
 * the headings do. Lines may be ordered `byConcern`, and other groups have numbers, which sorting `renumbers`.
 * An empty window keeps the `previous` layout.
 */
export function layoutOf(digest, isText, previous) {
  const example = digest.groups[0]?.example;
  if (isText || !example) {
    return isText ? LINES : previous ?? LINES;
  }
  const hasColumns = example.vector && (digest.columns?.length === example.vector.length || !isEmbedding(example));
  return hasColumns ? tableLayout(digest, previous) : EXAMPLES;
}

const heading = (className, ...content) => element('th', { scope: 'col', className }, ...content);

const leadingHeadings = (first) => [
  heading('mark', first), heading('count', 'Count'), heading('portion', 'Share'), heading('trend', 'Trend'),
  heading('flags', 'Flags'),
];

const subject = (...content) => element('td', { className: 'subject' }, element('div', {}, ...content));

const LINES = {
  kind: 'lines',
  key: 'lines',
  byConcern: true,
  headings: () => [
    ...leadingHeadings('Level'), heading('subject', 'Kind of line'), heading('seen', 'First seen'),
    heading('seen', 'Last seen'),
  ],
  cells: (group) => [subject(marked(headlineOf(group)), ...traitChips(tellingTraits(group)))],
};

const EXAMPLES = {
  kind: 'examples',
  key: 'examples',
  renumbers: true,
  note: 'A row shows its group’s most central item.',
  headings: () => [...leadingHeadings('Group'), heading('subject', 'Like')],
  cells: ({ example, traits }) => [subject(
    element('bdi', { className: 'like' }, ...contentOf(example)),
    ...traitChips(traits.filter(({ share }) => share !== undefined && !example.tokens)))],
};

function tableLayout({ groups, columns: named }, previous) {
  const columns = groups[0].example.vector.map((_, index) => named?.[index] ?? `x${index + 1}`);
  const shown = columns.length > MOST_COLUMNS ? chooseColumns(columns, groups, previous?.shown) : [...columns.keys()];
  const rest = columns.length - shown.length;
  const isApart = ({ field, typical }) => typical === undefined || !shown.includes(columns.indexOf(field));
  return {
    kind: 'table',
    key: JSON.stringify(shown.map((index) => columns[index])),
    renumbers: true,
    columns,
    shown,
    note: 'A row is its group’s most central item. ▲ and ▼ mark the group’s median where that sets it apart.'
      + (rest > 0 ? ` Open a row for the other ${count(rest)} columns.` : ''),
    headings: () => [
      ...leadingHeadings('Group'),
      ...shown.map((index) => heading('reading', element('bdi', { title: columns[index] }, columns[index]))),
      heading('subject', element('span', { className: 'unseen' }, 'Other traits')),
    ],
    cells: (group) => [
      ...shown.map((index) => readingCell(group, columns[index], index)),
      subject(...traitChips(group.traits.filter(isApart))),
    ],
  };
}

/** Of a wide table, the columns that set most groups apart. Those shown `before` have a head start. */
function chooseColumns(columns, groups, before = []) {
  const traits = Map.groupBy(groups.flatMap((group) => group.traits), ({ field }) => field);
  const worth = (index) => (traits.get(columns[index])?.length ?? 0) + (before.includes(index) ? 1.5 : 0);
  return [...columns.keys()].sort((a, b) => worth(b) - worth(a)).slice(0, CHOSEN_COLUMNS).sort((a, b) => a - b);
}

function readingCell({ example, traits }, name, index) {
  const trait = traits.find(({ field, typical }) => field === name && typical !== undefined);
  if (!trait) {
    const isMissing = example.missing?.includes(name);
    return element('td', { className: 'reading' }, isMissing ? '–' : decimal(example.vector[index]));
  }
  const text = `${Number(trait.value) > Number(trait.typical) ? '▲' : '▼'} ${decimal(trait.value)}`;
  return element('td', { className: 'reading' }, element('mark', { title: `Usually ${decimal(trait.typical)}` }, text));
}
