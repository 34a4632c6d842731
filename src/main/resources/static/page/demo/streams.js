// The demo's made-up data. Each generator gives one item for a moment, in seconds since the demo began.

const between = (low, high) => low + Math.floor(Math.random() * (high - low + 1));
const gaussian = () => Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());

/** One of the choices, each as likely as its weight. */
function draw(choices) {
  let rest = Math.random() * choices.reduce((sum, { weight }) => sum + weight, 0);
  return choices.find(({ weight }) => (rest -= weight) < 0) ?? choices[0];
}

const order = () => between(70000, 79999);
const FAULTY_HOST = 'node-3';

const ROUTINE = [
  [46, 'info', 'web', () => `GET /products/${between(100, 999)} served in ${between(4, 40)} ms`],
  [18, 'debug', 'cache', () => `Cache miss for key cart:${between(1000, 9999)}`],
  [12, 'info', 'checkout', () => `Order ${order()} paid by card`, { failsInIncident: true }],
  [9, 'info', 'login', () => `User ${between(1000, 9999)} signed in from 10.0.${between(0, 3)}.${between(2, 250)}`],
  [7, 'info', 'search', () => `Search returned ${between(0, 60)} results in ${between(8, 90)} ms`],
  [3, 'info', 'mail', () => `Receipt queued, ${between(2, 9)} messages waiting`],
  [1.5, 'warn', 'login', () => `Wrong password for user ${between(1000, 9999)}, attempt ${between(1, 3)} of 5`],
  [0.6, 'warn', 'database', slowQuery],
].map(kind);

// A release reaches one host, and each symptom sets in so many seconds later. All end with the rollback.
const INCIDENT = [
  [12, 'warn', 'database', slowQuery, { from: 2 }],
  [16, 'error', 'database', () => `Connection pool exhausted, ${between(4, 9)} threads waiting`, { from: 5 }],
  [26, 'error', 'checkout', failedPayment, { from: 8 }],
].map(kind);
const ROLLBACK = 45;
const ANNOUNCEMENTS = [
  { at: 1, text: `Deployed checkout 2.14.0 to ${FAULTY_HOST}` },
  { at: ROLLBACK, text: `Rolled checkout back to 2.13.2 on ${FAULTY_HOST}` },
];
const INCIDENT_CYCLE = 200;

function kind([weight, level, service, line, more]) {
  return { weight, level, service, line, ...more };
}

function slowQuery() {
  return `Slow query on table orders took ${between(900, 4000)} ms`;
}

function failedPayment() {
  return `Payment for order ${order()} failed after ${between(2, 3)} attempts
java.sql.SQLTransientConnectionException: no connection within 3000 ms
\tat shop.db.Pool.borrow(Pool.java:88)
\tat shop.checkout.Orders.markPaid(Orders.java:141)
\tat shop.checkout.Payments.settle(Payments.java:57)`;
}

export function logsWithIncident(time) {
  const phase = time % INCIDENT_CYCLE;
  const news = ANNOUNCEMENTS.find(({ at }) => phase === at);
  if (news) {
    return { message: news.text, level: 'info', service: 'deploy', host: FAULTY_HOST };
  }
  const symptoms = INCIDENT.filter(({ from }) => phase >= from && phase < ROLLBACK);
  const routine = ROUTINE.filter(({ failsInIncident }) => !failsInIncident || symptoms.length < INCIDENT.length);
  const { level, service, line, from } = draw([...routine, ...symptoms]);
  return { message: line(), level, service, host: from ? FAULTY_HOST : `node-${between(1, 4)}` };
}

// Three clouds circle their own centres, and a small one comes and goes.
const CLOUDS = [
  { name: 'A', weight: 5, centre: [-4, 1.5], orbit: 1.5, period: 110, spread: 0.6 },
  { name: 'B', weight: 3, centre: [3.5, 2.5], orbit: 2, period: -90, spread: 0.45 },
  { name: 'C', weight: 2, centre: [0.5, -3.5], orbit: 1.5, period: 70, spread: 0.5 },
];
const VISITOR_CYCLE = 60;
const VISITOR = { name: 'D', weight: 1, centre: [6, -3.5], orbit: 0.5, period: 40, spread: 0.25 };

export function driftingPoints(time) {
  const visiting = time % VISITOR_CYCLE > 8 && time % VISITOR_CYCLE < 25;
  const { name, centre, orbit, period, spread } = draw(visiting ? [...CLOUDS, VISITOR] : CLOUDS);
  const angle = (2 * Math.PI * time) / period;
  const drift = [Math.cos(angle), Math.sin(angle)];
  const [x, y] = centre.map((at, axis) => Number((at + orbit * drift[axis] + spread * gaussian()).toFixed(2)));
  return { x, y, cloud: name };
}
