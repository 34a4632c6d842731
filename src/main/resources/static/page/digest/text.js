// The digest as plain text: the rows in view, in their order, to paste into a chat or a prompt.

import { count, plural } from '../common/format.js';
import { subjectAsText } from '../common/marks.js';
import { briefNumbers } from '../common/numbers.js';
import { period } from '../common/times.js';

const BLOCKS = '▁▂▃▄▅▆▇█';

/** Where the items without a row are: in `hidden` kinds that the filter by text leaves out, or in `other`. */
export function describeRest(other, hidden) {
  const notable = other.notable > 0 ? `, ${count(other.notable)} with an error or a flag` : '';
  const places = [
    hidden > 0 && `in ${plural(hidden, 'kind')} that the filter hides`,
    other.count > 0 && (other.groups > 0 ? `in ${plural(other.groups, 'other kind')}${notable}` : 'in no group'),
  ].filter(Boolean);
  return places.join(', and ');
}

/** What a row says below its headline: its numbers, and its count in each session. */
export function figuresOf(group) {
  const sessions = Object.entries(group.sessions ?? {}).map(([name, items]) => `${name}: ${count(items)}`);
  return [...briefNumbers(group), ...sessions];
}

export function asText(title, { total, window, levels, warnings }, rows, rest) {
  const heading = [
    `${title}: ${plural(total, rows[0]?.group.pattern === undefined ? 'item' : 'line')}`,
    window.from && period(window.from, window.to),
    Object.entries(levels).reverse().map(([level, lines]) => `${count(lines)} ${level}`).join(', '),
  ].filter(Boolean).join(' · ');
  const table = rows.map(({ group, layout, view }) => [
    view.count.textContent, view.share.textContent, sparkline(group.trend), group.level ?? '', group.flags.join(','),
    [subjectAsText(group, layout.columns), ...figuresOf(group), ...seen(view)].join(' · '),
  ]);
  const last = rest.items > 0 ? `${count(rest.items)} ${rest.words}` : rest.words;
  return `${[heading, ...aligned(table), last, ...warnings.map((warning) => `Note: ${warning}`)].join('\n')}\n`;
}

const seen = ({ firstAge, age }) => (age.hidden ? [] : [`first ${firstAge.textContent}, last ${age.textContent}`]);

function sparkline(trend) {
  const most = Math.max(...trend);
  return trend.map((items) => (items === 0 ? '·' : BLOCKS[Math.ceil((BLOCKS.length * items) / most) - 1])).join('');
}

/** The two columns of numbers are set to the right, and a column that is empty throughout is left out. */
function aligned(table) {
  const widths = table[0]?.map((_, column) => Math.max(...table.map((row) => row[column].length)));
  return table.map((row) => row
    .map((cell, column) => (column < 2 ? cell.padStart(widths[column]) : cell.padEnd(widths[column])))
    .filter(Boolean).join('  ').trimEnd());
}
