// The map of a session of vectors: the window's sample in two dimensions, with the picks on top.

import { colour, setText } from '../common/dom.js';
import { count, percent, plural } from '../common/format.js';
import { fit, project, unit } from './projection.js';

const MARGIN = 24;
const PICK_RADIUS = 12;
/** With more picks than this, their numbers would hide the sample. */
const MOST_NUMBERED = 40;

export function createMap({ map: canvas, mapNote: note, beyond }, signal) {
  let plane = null;
  let place = null;
  let frame = null;
  let dots = [];
  let picks = [];
  let highlighted = null;

  function showSample(items, resolved) {
    if (resolved.dimension === 1) {
      place = ({ seq, vector }) => [seq, Number(vector[0])];
      setText(note, `A sample of ${plural(items.length, 'value')}, from oldest to newest.`);
    } else if (items.length > 0) {
      plane = fit(items.map((item) => asKernelSees(item, resolved)), plane);
      place = (item) => project(plane, asKernelSees(item, resolved));
      setText(note, `A sample of ${count(items.length)}, on the two principal components that hold `
        + `${percent(plane.explained)} of its variance.`);
    } else {
      setText(note, 'The window is empty.');
    }
    dots = items.map((item) => place(item));
    if (dots.length > 0) {
      const pickDots = picks.map(({ item }) => place(item));
      frame = [0, 1].map((axis) => steady(frame?.[axis], extent(dots, pickDots, axis)));
    }
    draw();
  }

  function draw() {
    const { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    if (!frame) {
      return;
    }
    const pen = canvas.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    const locate = (point) => {
      const parts = point.map((value, axis) => (value - frame[axis].low) / (frame[axis].high - frame[axis].low));
      const [x, y] = parts.map((part) => Math.min(1, Math.max(0, part)));
      const outside = x !== parts[0] || y !== parts[1];
      return { x: MARGIN + x * (width - 2 * MARGIN), y: height - MARGIN - y * (height - 2 * MARGIN), outside };
    };
    pen.fillStyle = colour('faint');
    pen.globalAlpha = 0.55;
    dots.map(locate).filter(({ outside }) => !outside).forEach((spot) => disc(pen, spot, 2.2));
    pen.globalAlpha = 1;
    const palette = Object.fromEntries(['accent', 'fresh', 'card', 'ink'].map((name) => [name, colour(name)]));
    beyond.hidden = !picks.some(({ item }) => locate(place(item)).outside);
    const onTop = picks.filter(({ item }) => item.seq === highlighted);
    for (const pick of [...picks.toReversed(), ...onTop]) {
      const pointed = onTop.includes(pick);
      const tint = palette[(pointed && 'ink') || (pick.fresh && 'fresh') || 'accent'];
      const label = pointed || picks.length <= MOST_NUMBERED ? String(pick.rank) : '';
      drawPick(pen, locate(place(pick.item)), label, tint, palette.card);
    }
  }

  const resizes = new ResizeObserver(draw);
  resizes.observe(canvas);
  signal.addEventListener('abort', () => resizes.disconnect());
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw, { signal });

  return {
    showSample,
    showPicks(shown) {
      picks = shown;
      draw();
    },
    highlight(seq) {
      highlighted = seq;
      draw();
    },
  };
}

/** The vector in the units that the session compares in, so that near on the map means alike to the session. */
function asKernelSees({ vector }, { kernel, scales }) {
  const row = Float64Array.from(vector, (value, column) => value / (scales?.[column] ?? 1));
  return kernel === 'cosine' ? (unit(row) ?? row) : row;
}

/** The range of an axis: the bulk of the sample, widened to every dot and pick that is not far beyond it. */
function extent(dots, pickDots, axis) {
  const values = Float64Array.from(dots, (dot) => dot[axis]).sort();
  const trim = Math.floor(values.length / 50);
  const [low, high] = [values[trim], values.at(-1 - trim)];
  const reach = high > low ? high - low : Infinity;
  const near = [...values, ...pickDots.map((dot) => dot[axis])].filter((at) => at >= low - reach && at <= high + reach);
  const [least, most] = [Math.min(...near), Math.max(...near)];
  const padding = (most - least) * 0.04 || Math.abs(most) || 1;
  return { low: least - padding, high: most + padding, padding };
}

/** Keeps the old range while it holds the new one without much to spare, so that the picture stands still. */
function steady(old, { low, high, padding }) {
  const holds = old && old.low <= low + padding && old.high >= high - padding;
  return holds && old.high - old.low < 1.3 * (high - low) ? old : { low, high };
}

function disc(pen, { x, y }, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawPick(pen, spot, label, tint, ground) {
  const [fill, ink] = spot.outside ? [ground, tint] : [tint, ground];
  pen.fillStyle = fill;
  pen.strokeStyle = ink;
  pen.lineWidth = label ? 2 : 1;
  disc(pen, spot, label ? PICK_RADIUS : PICK_RADIUS / 3);
  pen.stroke();
  pen.fillStyle = ink;
  pen.font = '600 11px Inter, system-ui, sans-serif';
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.fillText(label, spot.x, spot.y + 0.5);
}
