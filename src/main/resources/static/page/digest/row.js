// One group's row, and the details that open below it.

import { remark, showDetails } from '../common/details.js';
import { element, instantiate, setText } from '../common/dom.js';
import { count, percent } from '../common/format.js';
import { ageOf, dateAndTime } from '../common/times.js';
import { figuresOf } from './text.js';

const COLOURS = 10;
const SPARK_HEIGHT = 20;
/** So that one item beside thousands still shows. */
const LEAST_SPARK = 2.5;
const FLAGS = {
  new: 'First seen lately',
  rising: 'Its rate has lately grown threefold',
  falling: 'Its rate has lately fallen to a third',
  rare: 'A handful of lines, or an item far from every common group',
  shifted: 'One of its numbers has lately doubled or halved',
  spike: 'It had a burst, which is over',
};

export class GroupRow {
  isOpen = false;
  isGone = false;
  /** Whether it came while the table was being read, and has yet to take its place. */
  waits = false;
  /** When it was last flagged as new or rising. */
  changedAt = -Infinity;
  cells = [];
  described = null;
  figures = element('p', { className: 'figures' });

  constructor(number, readGroup) {
    const view = instantiate('group-row');
    const tint = `group-${((number - 1) % COLOURS) + 1}`;
    Object.assign(this, { view, number, tint, readGroup, root: view.root, toggle: view.toggle });
    view.line.onclick = ({ target }) => {
      // A drag that selects some of a pattern ends in a click too.
      const { isCollapsed, anchorNode } = getSelection();
      if (target === view.toggle || isCollapsed || !view.line.contains(anchorNode)) {
        this.setOpen(!this.isOpen);
      }
    };
    view.root.onkeydown = ({ key }) => {
      if (key === 'Escape' && this.isOpen) {
        this.setOpen(false);
        view.toggle.focus();
      }
    };
  }

  get isInUse() {
    return this.isOpen || this.root.matches(':hover, :focus-within');
  }

  /** With `steady`, only what cannot change the row's height is brought up to date. */
  show(group, digest, layout, steady) {
    const { view } = this;
    const { example, first = example, flags, margin } = group;
    Object.assign(this, { group, layout, isGone: false });
    if (flags.includes('new') || flags.includes('rising')) {
      this.changedAt = performance.now();
    }
    view.root.className = `group ${layout.kind === 'lines' ? `level-${group.level ?? 'none'}` : this.tint}`;
    setText(view.mark, layout.kind === 'lines' ? group.level ?? '' : String(this.number));
    setText(view.count, `${margin > 0 ? '~' : ''}${count(group.count)}`);
    view.count.title = margin > 0 ? `± ${count(margin)}` : '';
    setText(view.share, percent(group.count / digest.total));
    view.spark.setAttribute('d', sparkline(group.trend));
    if (view.flags.textContent !== flags.join('')) {
      view.flags.replaceChildren(...flags.map((flag) => (
        element('span', { className: `flag ${flag}`, title: FLAGS[flag] }, flag))));
    }
    for (const [cell, item] of [[view.firstAge, first], [view.age, example]]) {
      cell.hidden = layout.kind !== 'lines';
      // The seqs of several sessions do not compare.
      setText(cell, item.session && !item.time ? item.session : ageOf(item, digest.window));
      cell.title = item.time ? `${dateAndTime(item.time)} UTC` : '';
    }
    if (!steady || layout.kind !== 'lines') {
      this.describe(group, layout);
    }
    const figures = figuresOf(group).join(' · ');
    if (!steady || (figures && this.figures.textContent)) {
      setText(this.figures, figures);
    }
  }

  describe(group, layout) {
    const { view } = this;
    const described = JSON.stringify([layout.key, group.id, group.headline, group.traits]);
    if (described !== this.described) {
      const cells = layout.cells(group);
      this.described = described;
      // Cells that read the same are left alone, so that a selection in them survives.
      cells.at(-1).append(this.figures.cloneNode(true));
      if (cells.length !== this.cells.length || cells.some((cell, at) => !cell.isEqualNode(this.cells[at]))) {
        this.cells.forEach((cell) => cell.remove());
        this.cells = cells;
        this.figures = cells.at(-1).lastChild;
        view.firstAge.before(...cells);
      }
      view.detailsCell.colSpan = [...view.line.cells].filter(({ hidden }) => !hidden).length;
      view.toggle.ariaLabel = `Details of ${group.pattern ?? `group ${this.number}`}`;
    }
  }

  /** Keeps its place for a reader, though the digest no longer has it. */
  showGone() {
    this.isGone = true;
    this.root.classList.add('gone');
    this.view.spark.setAttribute('d', '');
    [this.view.share, this.view.flags, this.view.firstAge, this.view.age].forEach((cell) => setText(cell, ''));
    setText(this.view.count, '–');
    this.noteOnDetails('This group has left the window, or no longer passes the filters.');
  }

  noteOnDetails(text) {
    if (this.isOpen && this.view.details.querySelector('.facts') && !this.view.details.querySelector('.whole')) {
      this.view.details.prepend(remark(text));
    }
  }

  setOpen(open) {
    this.isOpen = open;
    this.toggle.ariaExpanded = String(open);
    this.view.detailsRow.hidden = !open;
    if (open) {
      showDetails(this.view.details, () => this.readGroup(this.group.id), this.group, this.layout.columns);
    }
  }
}

/** The path of a bar for each part, on a scale of the group's own. */
function sparkline(trend) {
  const most = Math.max(...trend);
  return trend.map((items, part) => (items === 0 ? ''
    : `M${4 * part} ${SPARK_HEIGHT}h3v${-Math.max(LEAST_SPARK, (SPARK_HEIGHT * items) / most).toFixed(1)}h-3z`))
    .join('');
}
