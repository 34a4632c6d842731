// Principal component analysis to two dimensions, steady from one sample to the next.

const FIRST_ROUNDS = 40;
const LATER_ROUNDS = 8;
/** The part of the rows that is fitted. The farthest are left out, or one glitch would claim an axis. */
const CORE = 0.98;

function dot(a, b) {
  let sum = 0;
  for (let i = 0; i < a.length; i++) {
    sum += a[i] * b[i];
  }
  return sum;
}

const minus = (a, b) => a.map((value, i) => value - b[i]);

const combine = (a, x, b, y) => x.map((value, i) => a * value + b * y[i]);

function weightedSum(rows, weight) {
  const sum = new Float64Array(rows[0].length);
  for (const row of rows) {
    const factor = weight(row);
    for (let i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }
  return sum;
}

const mean = (rows) => weightedSum(rows, () => 1 / rows.length);

/** The vector at length 1, or null if it is too short to have a direction. */
export function unit(vector, shortest = 0) {
  const length = Math.sqrt(dot(vector, vector));
  return length > shortest ? vector.map((value) => value / length) : null;
}

/**
 * Fits a plane to rows of two or more dimensions. Given the `previous` fit, it starts there and faces the same way.
 * Returns `{centre, axes, explained}`, where `explained` is the part of the variance that lies in the plane.
 */
export function fit(rows, previous) {
  const core = withoutOutliers(rows);
  const centre = mean(core);
  const centred = core.map((row) => minus(row, centre));
  const warm = previous?.centre.length === centre.length;
  const start = warm ? previous.axes : startingAxes(centre.length);
  let axes = start;
  for (let round = 0; round < (warm ? LATER_ROUNDS : FIRST_ROUNDS); round++) {
    const pulled = axes.map((axis) => unit(weightedSum(centred, (row) => dot(row, axis))) ?? axis);
    axes = orthonormal([...pulled, ...axes]);
  }
  const variance = (of) => centred.reduce((sum, row) => sum + of(row), 0);
  const total = variance((row) => dot(row, row));
  const inPlane = variance((row) => dot(row, axes[0]) ** 2 + dot(row, axes[1]) ** 2);
  return { centre, axes: align(axes, start), explained: total > 0 ? inPlane / total : 1 };
}

export function project({ centre, axes }, row) {
  const centred = minus(row, centre);
  return axes.map((axis) => dot(centred, axis));
}

function withoutOutliers(rows) {
  const centre = mean(rows);
  return rows
    .map((row) => ({ row, offset: minus(row, centre) }))
    .map(({ row, offset }) => ({ row, distance: dot(offset, offset) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, Math.ceil(rows.length * CORE))
    .map(({ row }) => row);
}

// Close to the first two columns, so that flat data is drawn as it is, with a little of every other column.
function startingAxes(dimension) {
  const near = (axis) => new Float64Array(dimension).map((_, i) => (i === axis ? 1 : Math.sin(i * i + axis) / 1000));
  return orthonormal([near(0), near(1)]);
}

/** The first candidate, and the first part of another that is at right angles to it. */
function orthonormal([head, ...others]) {
  const first = unit(head);
  return [first, others.map((other) => unit(combine(1, other, -dot(other, first), first), 1e-6)).find(Boolean)];
}

/** Turns or mirrors the axes within their plane to lie nearest the target's (the orthogonal Procrustes problem). */
function align([x, y], [targetX, targetY]) {
  const [xx, xy, yx, yy] = [dot(x, targetX), dot(x, targetY), dot(y, targetX), dot(y, targetY)];
  const mirror = xx * yy - xy * yx < 0 ? -1 : 1;
  const angle = Math.atan2(mirror * yx - xy, xx + mirror * yy);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [combine(cos, x, mirror * sin, y), combine(-sin, x, mirror * cos, y)];
}
