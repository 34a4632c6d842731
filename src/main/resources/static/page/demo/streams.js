// The demo's made-up data. Each generator gives one item for a moment, in seconds since the demo began.

const between = (low, high) => low + Math.floor(Math.random() * (high - low + 1));
const gaussian = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

/** One of the choices, each as likely as its weight. */
function draw(choices) {
  let rest = Math.random() * choices.reduce((sum, { weight }) => sum + weight, 0);
  return choices.find(({ weight }) => (rest -= weight) < 0) ?? choices[0];
}

const ROUTINE = [
  { weight: 55, service: 'web', line: () => `INFO GET /products/${between(100, 999)} served in ${between(4, 40)} ms` },
  { weight: 20, service: 'cache', line: () => `DEBUG Cache miss for key cart:${between(1000, 9999)}` },
  { weight: 13, service: 'checkout', line: () => `INFO Order ${between(70000, 79999)} paid by card` },
  { weight: 9, service: 'login', line: () => `INFO User ${between(1000, 9999)} signed in` },
  { weight: 3, service: 'mail', line: () => `INFO Receipt queued, ${between(2, 9)} messages waiting` },
];

// Each symptom sets in so many seconds into a cycle. All end together, and the window forgets them.
const INCIDENT = [
  { from: 5, weight: 10, service: 'database', line: () => `WARN Slow query on table orders: ${between(2, 9)} s` },
  { from: 9, weight: 20, service: 'database', line: () => `ERROR Connection pool exhausted, ${between(4, 9)} blocked` },
  { from: 13, weight: 35, service: 'checkout', line: () => `ERROR Payment ${between(70000, 79999)} failed: timeout` },
];
const INCIDENT_END = 35;
const CYCLE = 60;

export function logsWithIncident(time) {
  const phase = time % CYCLE;
  const { service, line } = draw([...ROUTINE, ...INCIDENT.filter(({ from }) => phase >= from && phase < INCIDENT_END)]);
  return { text: line(), service, host: `node-${between(1, 4)}` };
}

// Three clouds circle their own centres, and a small one comes and goes.
const CLOUDS = [
  { name: 'A', weight: 5, centre: [-4, 1.5, 0], orbit: 1.5, period: 110, spread: 0.6 },
  { name: 'B', weight: 3, centre: [3.5, 2.5, 1], orbit: 2, period: -90, spread: 0.45 },
  { name: 'C', weight: 2, centre: [0.5, -3.5, -1], orbit: 1.5, period: 70, spread: 0.5 },
];
const VISITOR = { name: 'D', weight: 1, centre: [6, -3.5, 0], orbit: 0.5, period: 40, spread: 0.25 };

export function driftingPoints(time) {
  const visiting = time % CYCLE > 8 && time % CYCLE < 25;
  const { name, centre, orbit, period, spread } = draw(visiting ? [...CLOUDS, VISITOR] : CLOUDS);
  const angle = (2 * Math.PI * time) / period;
  const drift = [Math.cos(angle), Math.sin(angle), 0];
  const vector = centre.map((value, axis) => Number((value + orbit * drift[axis] + spread * gaussian()).toFixed(2)));
  return { vector, cloud: name };
}
