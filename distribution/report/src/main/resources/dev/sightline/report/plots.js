// The plots under the map. Pressing or dragging on one moves the clock.
"use strict";

const PLOT_MARGIN = { left: 44, right: 12, top: 8, bottom: 20 };

/** Distances are measured up to this, m; see PlotSignal.java. */
const GAUGE_REACH = 1;

const LINE_STYLES = [
  { stroke: colour("plan"), width: 2 },
  { stroke: colour("hidden-edge"), width: 2, dash: [6, 3] },
  { stroke: colour("goal"), width: 2, dash: [2, 2] },
  { stroke: colour("stop"), width: 2, dash: [8, 3, 2, 3] },
];

const lineStyle = (index) => LINE_STYLES[index % LINE_STYLES.length];

class Plot {
  constructor(id, title, note, lines, recording, clock) {
    Object.assign(this, { lines, recording });
    this.canvas = element("canvas", { className: "chart", role: "img", ariaLabel: `${title} against time` });
    this.readouts = lines.map(() => element("b", {}));
    const keys = lines.map(({ name }, i) => {
      const sample = element("canvas", {});
      new Pen(freshContext(sample, 24, 8), 1).draw(linePath([0, 4, 24, 4]), lineStyle(i));
      return element("span", { className: "faint" }, sample, name ? `${name}: ` : "", this.readouts[i]);
    });
    const caption = element("figcaption", {},
      element("span", {}, element("b", {}, title), element("span", { className: "faint" }, note)), ...keys);
    this.figure = element("figure", { id }, caption, this.canvas);

    const seek = (event) => clock.seek(((event.offsetX - PLOT_MARGIN.left) / this.innerWidth) * recording.duration);
    this.canvas.onpointerdown = (event) => this.canvas.setPointerCapture(event.pointerId);
    this.canvas.onpointermove = (event) => this.canvas.hasPointerCapture(event.pointerId) && seek(event);
    this.canvas.onclick = seek;
  }

  get innerWidth() {
    return this.canvas.clientWidth - PLOT_MARGIN.left - PLOT_MARGIN.right;
  }

  draw(t) {
    const { lines, recording } = this;
    const bottom = this.canvas.clientHeight - PLOT_MARGIN.bottom;
    const extreme = (pick) => lines.reduce((all, { values }) => values.reduce((a, b) => pick(a, b ?? 0), all), 0);
    const [low, high] = [extreme(Math.min), Math.max(extreme(Math.max), 0.1)];
    const x = (time) => PLOT_MARGIN.left + (time / recording.duration) * this.innerWidth;
    const y = (value) => bottom - ((value - low) / (high - low)) * (bottom - PLOT_MARGIN.top);
    const pen = new Pen(freshContext(this.canvas), 1);

    this.drawBraking(pen, x, bottom);
    this.drawAxes(pen, x, y, ticks(low, high, 4), bottom);
    const frame = recording.frameAt(t);
    lines.forEach(({ values }, line) => {
      const path = new Path2D();
      values.forEach((value, i) => {
        if (value !== null) path[values[i - 1] === null ? "moveTo" : "lineTo"](x(recording.motion.t[i]), y(value));
      });
      pen.draw(path, lineStyle(line));
      this.readouts[line].textContent = values[frame]?.toFixed(2) ?? "–";
    });
    pen.draw(linePath([x(t), 0, x(t), bottom]), { stroke: colour("ink"), width: 1.5 });
  }

  /** As one path, so that overlaps are no darker. */
  drawBraking(pen, x, bottom) {
    const path = new Path2D();
    for (const [from, to] of this.recording.holdUps) path.rect(x(from), 0, Math.max(1, x(to) - x(from)), bottom);
    pen.draw(path, { fill: colour("stop"), fillAlpha: 0.15 });
  }

  drawAxes(pen, x, y, levels, bottom) {
    const { context } = pen;
    const { duration } = this.recording;
    Object.assign(context, { font: "12px system-ui, sans-serif", fillStyle: colour("faint"), textAlign: "right" });
    for (const level of levels) {
      pen.draw(linePath([x(0), y(level), x(duration), y(level)]), { stroke: colour(level === 0 ? "faint" : "rule") });
      context.fillText(level, x(0) - 6, y(level) + 4);
    }
    context.textAlign = "center";
    for (const time of ticks(0, duration, this.innerWidth / 50)) context.fillText(`${time} s`, x(time), bottom + 15);
  }
}

/** Puts a recording's plots on the page, and returns them. */
function showPlots(recording, clock) {
  const linesOf = (name) => recording.series.filter(({ plot }) => plot === name);
  const brakes = !recording.verdict || recording.holdUps.length > 0 ? " shaded while it brakes to a stop, or stands" : "";
  const plots = [
    ["speed", "Speed (m/s)", brakes, [{ name: "", values: recording.motion.speed }]],
    ["clearance", "Clearance (m)", ` measured up to ${GAUGE_REACH} m`, linesOf("clearance")],
    ["barrier", "Barrier values", " safe above zero", linesOf("barrier")],
  ].filter(([, , , lines]) => lines.length > 0)
    .map(([id, title, note, lines]) => new Plot(`plot-${id}`, title, note, lines, recording, clock));
  byId("plots").replaceChildren(...plots.map(({ figure }) => figure));
  return plots;
}
