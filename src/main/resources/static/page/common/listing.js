// Lines of a log beside their numbers, as in an editor.

import { element } from './dom.js';

export const listing = (...rows) => element('div', { className: 'listing' }, ...rows);

/** A marked line differs by more than its colour, and a screen reader hears of it. */
export function numberedLine(number, content, isMarked = false) {
  return element('span', { className: isMarked ? 'numbered marked' : 'numbered' },
    element('span', { className: 'line-number' }, String(number)),
    element(isMarked ? 'mark' : 'span', { className: 'line-text' }, ...content));
}
