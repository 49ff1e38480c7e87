// Draws every element that has a data-chart attribute. Chart.java writes those, and they hold no text of the user's.
"use strict";
(() => {
  const css = getComputedStyle(document.documentElement);
  const colour = name => css.getPropertyValue("--" + name).trim();
  const FONT = "12px system-ui, sans-serif";

  const short = new Intl.NumberFormat("en-US", {notation: "compact", maximumSignificantDigits: 4});
  const long = new Intl.NumberFormat("en-US", {maximumSignificantDigits: 7});
  const isExtreme = value => value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15);
  const format = (value, numbers) =>
    value == null ? "" : isExtreme(value) ? Number(value.toPrecision(4)).toExponential() : numbers.format(value);

  const line = (name, extra) => ({
    class: "line", stroke: colour(name), width: 2, spanGaps: true, pxAlign: 0, points: {show: false}, ...extra,
  });
  const dot = (name, size) => ({
    class: "dot", stroke: colour(name), fill: colour(name), paths: () => null, pxAlign: 0,
    points: {show: true, size, fill: colour(name)},
  });
  const bars = name => line(name, {class: "bar", width: 0, fill: colour(name), paths: uPlot.paths.bars({size: [0.85, 60]})});
  const steps = uPlot.paths.stepped({align: 1});
  const STYLES = {
    LINE: line("plan"),
    STEPS: line("plan", {paths: steps}),
    BOUND: line("bound", {dash: [6, 5]}),
    BOUND_STEPS: line("bound", {dash: [6, 5], paths: steps}),
    BAND: line("band", {width: 1}),
    BARS: bars("plan"),
    PALE_BARS: bars("pale"),
    PERIODS: dot("plan", 7),
    CHOSEN: dot("plan", 11),
    TODAY: dot("today", 13),
  };

  function axes(chart) {
    const shared = {
      font: FONT,
      stroke: colour("quiet"),
      grid: {stroke: colour("rule"), width: 1},
      ticks: {show: false},
      values: (plot, ticks) => ticks.map(tick => format(tick, short)),
    };
    const x = {...shared, size: 24, space: 60, label: chart.xLabel, labelFont: FONT, labelSize: 18};
    if (chart.categories.length) {
      x.incrs = [1, 2, 3, 4, 5, 8, 10, 20, 50, 100];
      x.space = 10 + 6 * Math.max(...chart.categories.map(label => label.length));
      x.values = (plot, ticks) => ticks.map(tick => chart.categories[tick] ?? "");
      x.grid = {show: false};
    }
    return [x, {...shared, size: 54, space: 32}];
  }

  function scales(chart) {
    const last = chart.x[chart.x.length - 1];
    const first = chart.x.length > 1 ? chart.x[0] : 0;
    const xRange = chart.categories.length ? [-0.6, last + 0.6] : [first, last > first ? last : first + 1];
    const yRange = (plot, least, most) => {
      const top = chart.top > 0 ? Math.min(most, chart.top) : most;
      return [Math.min(0, least), top > 0 ? 1.06 * top : 1];
    };
    return {x: {time: false, range: xRange}, y: {range: yRange}};
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const size = () => ({width: element.clientWidth, height: element.closest(".wide") ? 250 : 190});
    const upper = chart.series.findIndex(series => series.style === "BAND") + 1;
    const xValue = (plot, x) => chart.categories[x] ?? format(x, long);
    const options = {
      ...size(),
      padding: [8, 20, 0, 0],
      cursor: {y: false, drag: {x: false, y: false}},
      axes: axes(chart),
      scales: scales(chart),
      bands: upper ? [{series: [upper, upper + 1], fill: colour("band")}] : [],
      series: [
        {label: chart.xLabel, value: xValue},
        ...chart.series.map(({label, style}) => ({label, value: (plot, y) => format(y, long), ...STYLES[style]})),
      ],
    };
    const plot = new uPlot(options, [chart.x, ...chart.series.map(series => series.y)], element);
    new ResizeObserver(() => {
      if (plot.width !== element.clientWidth) {
        // Not from inside the observer, which the new size would set off again.
        requestAnimationFrame(() => plot.setSize(size()));
      }
    }).observe(element);
  }

  document.querySelectorAll("[data-chart]").forEach(draw);
})();
