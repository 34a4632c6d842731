// The map of a session of vectors: the window's sample in two dimensions, with picks or groups marked on top.

import { colour, setText } from '../common/dom.js';
import { count, percent, plural } from '../common/format.js';
import { call, sessionPath } from '../service/api.js';
import { fit, project } from './projection.js';
import { nearest } from './spaces.js';

const MARGIN = 24;
const MARKER_RADIUS = 12;
/** With more markers than this, their numbers would hide the sample. */
const MOST_NUMBERED = 40;
const SPIRAL_STEPS = 400;

export function createMap({ map: canvas, mapNote: note, beyond }, name, signal) {
  let sampledFor = null;
  let space = null;
  let plane = null;
  let place = null;
  let frame = null;
  /** For each sampled item: its `point` in the space, its `spot` on the plane, and the `marker` nearest to it. */
  let dots = [];
  let markers = [];
  let highlighted = null;

  function showSample(items, spaceOf) {
    if (items.length === 0) {
      dots = [];
      setText(note, 'The window is empty.');
      return;
    }
    space = spaceOf(items);
    const points = items.map(space);
    if (points[0].length === 1) {
      place = ({ seq, vector }) => [seq, Number(vector[0])];
      setText(note, `A sample of ${plural(items.length, 'value')}, from oldest to newest.`);
    } else {
      plane = fit(points, plane);
      place = (item) => project(plane, space(item));
      setText(note, `A sample of ${count(items.length)}, on the two principal components that hold `
        + `${percent(plane.explained)} of its variance.`);
    }
    dots = items.map((item, index) => ({ point: points[index], spot: place(item) }));
    const [spots, marked] = [dots.map(({ spot }) => spot), markers.map(({ item }) => place(item))];
    frame = [0, 1].map((axis) => steady(frame?.[axis], extent(spots, marked, axis)));
    assign();
  }

  function assign() {
    const spreading = dots.length > 0 ? markers.filter(({ spreads }) => spreads) : [];
    const centres = spreading.map(({ item }) => space(item));
    dots.forEach((dot) => (dot.marker = spreading[nearest(dot.point, centres)]));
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
    const tints = new Set(['faint', 'card', 'ink', ...markers.map(({ tint }) => tint)]);
    const palette = Object.fromEntries([...tints].map((tint) => [tint, colour(tint)]));
    const onTop = markers.filter(({ key }) => key === highlighted);
    for (const { spot, marker } of dots) {
      // The pointed group stands out by more than its colour.
      pen.globalAlpha = marker && onTop.length > 0 && marker !== onTop[0] ? 0.1 : 0.6;
      pen.fillStyle = palette[marker?.tint ?? 'faint'];
      disc(pen, locate(spot), 2.2);
    }
    pen.globalAlpha = 1;
    beyond.hidden = !markers.some(({ item }) => locate(place(item)).outside);
    const spots = markers.map(({ item }) => locate(place(item)));
    const clear = markers.length <= MOST_NUMBERED ? apart(spots, width, height) : spots;
    for (const marker of [...markers.toReversed(), ...onTop]) {
      const pointed = onTop.includes(marker);
      const label = pointed || markers.length <= MOST_NUMBERED ? marker.label : '';
      drawMarker(pen, clear[markers.indexOf(marker)], label, palette[pointed ? 'ink' : marker.tint], palette.card);
    }
  }

  const resizes = new ResizeObserver(draw);
  resizes.observe(canvas);
  signal.addEventListener('abort', () => resizes.disconnect());
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw, { signal });

  return {
    /** Reads the sample, unless it has done so for this `reply`. `spaceOf` gives the space for the sampled items. */
    async refresh(reply, last, spaceOf, until) {
      if (reply !== sampledFor) {
        showSample((await call(sessionPath(name, '/sample', { last }), { signal: until })).items, spaceOf);
        sampledFor = reply;
        draw();
      }
    },
    /** Each is `{key, item, label, tint}`. One that `spreads` gives its tint to the dots that are nearest to it. */
    showMarkers(shown) {
      markers = shown;
      assign();
      draw();
    },
    highlight(key) {
      highlighted = key;
      draw();
    },
  };
}

/** The range of an axis: the bulk of the sample, widened to every dot and marker that is not far beyond it. */
function extent(dots, marked, axis) {
  const values = Float64Array.from(dots, (dot) => dot[axis]).sort();
  const trim = Math.floor(values.length / 50);
  const [low, high] = [values[trim], values.at(-1 - trim)];
  const reach = high > low ? high - low : Infinity;
  const near = [...values, ...marked.map((dot) => dot[axis])].filter((at) => at >= low - reach && at <= high + reach);
  const [least, most] = [Math.min(...near), Math.max(...near)];
  const padding = (most - least) * 0.04 || Math.abs(most) || 1;
  return { low: least - padding, high: most + padding, padding };
}

/** Keeps the old range while it holds the new one without much to spare, so that the picture stands still. */
function steady(old, { low, high, padding }) {
  const holds = old && old.low <= low + padding && old.high >= high - padding;
  return holds && old.high - old.low < 1.3 * (high - low) ? old : { low, high };
}

/** Moves each spot that would lie under an earlier marker to the nearest free place, along a spiral. */
export function apart(spots, width, height) {
  const placed = [];
  const isFree = ({ x, y }) => Math.min(x, y, width - x, height - y) >= MARKER_RADIUS
    && placed.every((other) => Math.hypot(other.x - x, other.y - y) >= 1.6 * MARKER_RADIUS);
  for (const spot of spots) {
    let moved = spot;
    for (let step = 1; !isFree(moved) && step < SPIRAL_STEPS; step++) {
      moved = { ...spot, x: spot.x + (step / 2) * Math.cos(step), y: spot.y + (step / 2) * Math.sin(step) };
    }
    placed.push(isFree(moved) ? moved : spot);
  }
  return placed;
}

function disc(pen, { x, y }, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawMarker(pen, spot, label, tint, ground) {
  const [fill, ink] = spot.outside ? [ground, tint] : [tint, ground];
  pen.fillStyle = fill;
  pen.strokeStyle = ink;
  pen.lineWidth = label ? 2 : 1;
  disc(pen, spot, label ? MARKER_RADIUS : MARKER_RADIUS / 3);
  pen.stroke();
  pen.fillStyle = ink;
  pen.font = '600 11px Inter, system-ui, sans-serif';
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.fillText(label, spot.x, spot.y + 0.5);
}
