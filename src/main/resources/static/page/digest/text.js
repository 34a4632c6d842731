// The digest as plain text: the rows in view, in their order, to paste into a chat or a prompt.

import { count, percent, plural } from '../common/format.js';
import { contentOf } from '../common/item.js';
import { period } from '../common/times.js';
import { describeTrait, patternOf } from './marks.js';

const BLOCKS = '▁▂▃▄▅▆▇█';

/** Where the items without a row are: in `hidden` kinds that the filter by text leaves out, or in `other`. */
export function describeRest(other, hidden) {
  const notable = other.notable > 0 ? `, ${count(other.notable)} with an error or a flag` : '';
  const places = [
    hidden > 0 && `in ${plural(hidden, 'kind')} that the filter hides`,
    other.count > 0 && (other.groups > 0 ? `in ${plural(other.groups, 'other kind')}${notable}` : 'in no group'),
  ].filter(Boolean);
  return places.join(', and ') || 'Nothing else is in the window.';
}

export function asText(name, { total, window, levels }, rows, rest) {
  const heading = [
    `${name}: ${plural(total, rows[0]?.group.pattern === undefined ? 'item' : 'line')}`,
    window.from && period(window.from, window.to),
    Object.entries(levels).reverse().map(([level, lines]) => `${count(lines)} ${level}`).join(', '),
  ].filter(Boolean).join(' · ');
  const table = rows.map(({ group, layout }) => [
    count(group.count), percent(group.count / total), sparkline(group.trend), group.level ?? '', group.flags.join(','),
    subject(group, layout.columns),
  ]);
  const last = rest.items > 0 ? `${count(rest.items)} ${rest.words}` : rest.words;
  return `${[heading, ...aligned(table), last].join('\n')}\n`;
}

function subject(group, columns) {
  const like = () => contentOf(group.example, { columns }).map((part) => part.textContent ?? part).join(' ');
  const traits = group.traits.length > 0 ? `  [${group.traits.map(describeTrait).join(', ')}]` : '';
  // A line break or an escape code in an item must not forge a row, or reach a terminal.
  return `${group.pattern === undefined ? like() : patternOf(group)}${traits}`.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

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
