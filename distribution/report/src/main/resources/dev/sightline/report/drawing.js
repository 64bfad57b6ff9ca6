// Small helpers for canvases.
"use strict";

const palette = getComputedStyle(document.documentElement);
const colour = (name) => palette.getPropertyValue(`--${name}`).trim();
const channels = (name) => [1, 3, 5].map((at) => parseInt(colour(name).slice(at, at + 2), 16));

/** The speed ramp, from rest to the robot's top speed. */
const SPEED_COLOURS = Array.from({ length: 33 }, (_, i) => {
  const stop = Math.min(3, Math.floor(i / 8));
  const [from, to] = [channels(`speed-${stop}`), channels(`speed-${stop + 1}`)];
  return `rgb(${from.map((value, c) => Math.round(value + (to[c] - value) * (i / 8 - stop)))})`;
});

/** Clears a canvas, sizes it for the screen, and returns a context that draws in CSS pixels. */
function freshContext(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/** A line through a flat array of points. */
function linePath(xy) {
  const path = new Path2D();
  for (let i = 0; i < xy.length; i += 2) path.lineTo(xy[i], xy[i + 1]);
  return path;
}

function polygonPath(xy) {
  const path = linePath(xy);
  path.closePath();
  return path;
}

function discPath(x, y, radius, path = new Path2D()) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

/** Draws paths whose coordinates are in any unit, with widths and dashes in pixels. */
class Pen {
  constructor(context, pixel) {
    this.context = context;
    this.pixel = pixel;
    context.lineJoin = "round";
  }

  draw(path, { fill, fillAlpha = 1, stroke, width = 1, dash = [], cap = "butt" }) {
    const { context, pixel } = this;
    if (fill) {
      Object.assign(context, { fillStyle: fill, globalAlpha: fillAlpha });
      context.fill(path);
      context.globalAlpha = 1;
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width * pixel, lineCap: cap });
      context.setLineDash(dash.map((length) => length * pixel));
      context.stroke(path);
    }
  }

  /** Writes upright text centred above a point of the map, whose y runs upwards. */
  label(text, x, y) {
    const { context, pixel } = this;
    context.save();
    context.transform(pixel, 0, 0, -pixel, x, y);
    context.setLineDash([]);
    Object.assign(context, { font: "bold 12px system-ui, sans-serif", textAlign: "center", lineWidth: 3 });
    Object.assign(context, { strokeStyle: colour("paper"), fillStyle: colour("ink") });
    context.strokeText(text, 0, -5);
    context.fillText(text, 0, -5);
    context.restore();
  }
}
