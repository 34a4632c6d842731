// Value, update cost and items held, over the time for which the session has been in view.

import uPlot from '../../webjars/uplot/dist/uPlot.esm.js';
import { colour, instantiate, setText } from '../common/dom.js';
import { compact, count, decimal, seconds } from '../common/format.js';

const MOST_POINTS = 300;
const LEAST_SECONDS = 20;
/** Work comes a block of items at a time, so cost is averaged over the last few readings. */
const COST_READINGS = 5;
const FONT = '11px Inter, system-ui, sans-serif';

const CHARTS = [
  {
    title: 'Value against its upper bound',
    series: ['value', 'upperBound'],
    tick: compact,
    figure: ({ value }) => decimal(value, 3),
    remark: ({ upperBound }) => (upperBound === null ? 'no bound is proven' : `of at most ${decimal(upperBound, 3)}`),
  },
  {
    title: 'Update cost per item',
    series: ['cost'],
    tick: seconds,
    figure: ({ cost }) => seconds(cost),
    remark: ({ calls }) => `${compact(calls)} oracle calls`,
  },
  {
    title: 'Items held',
    series: ['held'],
    tick: compact,
    figure: ({ held }) => count(held),
    remark: ({ seen }) => `of ${count(seen)} seen`,
  },
];

export function createCharts(container, signal) {
  const charts = CHARTS.map((chart) => createChart(container, chart, signal));
  const history = [];
  let totals = [];

  function add({ value, upperBound, stats }) {
    if (stats.itemsSeen === 0) {
      return;
    }
    if (stats.itemsSeen !== totals.at(-1)?.itemsSeen) {
      totals = [...totals.filter((earlier) => earlier.itemsSeen < stats.itemsSeen).slice(-COST_READINGS), stats];
    }
    // Until there is a second reading, the cost is that of the whole stream.
    const growth = (name) => stats[name] - (totals.length > 1 ? totals[0][name] : 0);
    history.push({
      time: Date.now() / 1000,
      value,
      upperBound: upperBound ?? null,
      cost: Math.max(0, growth('updateSeconds')) / growth('itemsSeen'),
      calls: growth('oracleCalls') / growth('itemsSeen'),
      held: stats.itemsRetained,
      seen: stats.itemsSeen,
    });
    history.splice(0, history.length - MOST_POINTS);
    charts.forEach((show) => show(history));
  }

  return { add };
}

function createChart(container, { title, series, tick, figure, remark }, signal) {
  const card = instantiate('chart-card');
  card.title.textContent = title;
  container.append(card.root);

  const size = () => ({ width: card.plot.clientWidth, height: card.plot.clientHeight });
  const plot = new uPlot({ ...size(), ...options(series.length, tick) }, [[], ...series.map(() => [])], card.plot);
  const resizes = new ResizeObserver(() => plot.setSize(size()));
  resizes.observe(card.plot);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => plot.redraw(), { signal });
  signal.addEventListener('abort', () => {
    resizes.disconnect();
    plot.destroy();
  });

  return (history) => {
    const now = history.at(-1);
    setText(card.figure, figure(now));
    setText(card.remark, remark(now));
    const column = (name) => history.map((point) => point[name]);
    plot.setData([column('time').map((time) => time - now.time), ...series.map(column)]);
  };
}

function options(seriesCount, tick) {
  const axis = { stroke: () => colour('muted'), font: FONT, ticks: { show: false } };
  const grid = { stroke: () => colour('line'), width: 1 };
  const ago = (time) => (time === 0 ? 'now' : `−${-time} s`);
  const lines = [
    { stroke: () => colour('accent'), fill: () => colour('accent-wash'), width: 2 },
    { stroke: () => colour('muted'), dash: [4, 4], width: 1.5 },
  ];
  return {
    padding: [10, 12, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (plot, oldest) => [Math.min(oldest, -LEAST_SECONDS), 0] },
      y: { range: (plot, least, most) => [0, most * 1.15 || 1] },
    },
    axes: [
      { ...axis, size: 24, space: 60, grid: { show: false }, values: (plot, times) => times.map(ago) },
      { ...axis, size: 48, space: 26, grid, values: (plot, values) => values.map(tick) },
    ],
    series: [{}, ...lines.slice(0, seriesCount).map((line) => ({ ...line, points: { show: false } }))],
  };
}
