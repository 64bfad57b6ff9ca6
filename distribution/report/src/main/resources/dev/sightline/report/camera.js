// Which part of the map is in view, and the mouse, touch and keys that move it.
"use strict";

const ZOOM_STEP = 1.5;
const MAX_PIXELS_PER_METRE = 2000;
const FIT_MARGIN = 12;
const PAN_STEP = 60;

class Camera {
  constructor(canvas, bounds, onChange) {
    Object.assign(this, { canvas, bounds, onChange, zoom: 1, following: false });
    this.fit();
    this.listenToPointers();
    byId("zoom-in").onclick = () => this.zoomBy(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.zoomBy(1 / ZOOM_STEP);
    byId("fit").onclick = () => this.fit();
    byId("follow").onclick = () => {
      this.following = !this.following;
      this.zoomBy(this.following && this.zoom === 1 ? ZOOM_STEP ** 2 : 1);
    };
    canvas.onkeydown = (event) => {
      const way = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
      if (!way || event.altKey) return;
      event.preventDefault();
      this.panBy(way[0] * PAN_STEP, way[1] * PAN_STEP);
    };
  }

  /** Pixels per metre. */
  get scale() {
    const { bounds, canvas } = this;
    return this.zoom * Math.min(
      (canvas.clientWidth - 2 * FIT_MARGIN) / (bounds.maxX - bounds.minX),
      (canvas.clientHeight - 2 * FIT_MARGIN) / (bounds.maxY - bounds.minY));
  }

  /** Clears the canvas and returns a pen that draws in metres. It also sets the scale bar. */
  pen(robot) {
    if (this.following) Object.assign(this, { x: robot.x, y: robot.y });
    const { canvas, scale } = this;
    const context = freshContext(canvas);
    context.transform(scale, 0, 0, -scale, canvas.clientWidth / 2 - this.x * scale, canvas.clientHeight / 2 + this.y * scale);
    const metres = roundStep(Math.min(140, canvas.clientWidth / 4) / scale);
    byId("scale").textContent = `${rounded(metres)} m`;
    byId("scale").style.width = `${metres * scale}px`;
    byId("follow").ariaPressed = this.following;
    // With the whole map in view there is nothing to pan, so a swipe scrolls the page.
    canvas.style.touchAction = this.zoom === 1 ? "pan-y" : "none";
    return new Pen(context, 1 / scale);
  }

  /** The point of the map under a pointer event, to the millimetre. */
  placeOf({ clientX, clientY }) {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const [right, down] = [clientX - left - width / 2, clientY - top - height / 2];
    return { x: Number((this.x + right / this.scale).toFixed(3)), y: Number((this.y - down / this.scale).toFixed(3)) };
  }

  fit() {
    const { minX, minY, maxX, maxY } = this.bounds;
    Object.assign(this, { x: (minX + maxX) / 2, y: (minY + maxY) / 2, zoom: 1, following: false });
    this.onChange();
  }

  panBy(right, down) {
    this.following = false;
    this.moveBy(-right / this.scale, down / this.scale);
  }

  /** Keeps in place the point that is so many pixels right of and below the middle. */
  zoomBy(factor, right = 0, down = 0) {
    if (this.zoom * factor <= 1 + 1e-9 && factor < 1) return this.fit();
    const before = this.scale;
    this.zoom *= Math.min(factor, MAX_PIXELS_PER_METRE / before);
    const shift = 1 / before - 1 / this.scale;
    this.moveBy(right * shift, -down * shift);
  }

  moveBy(east, north) {
    this.x = clamp(this.x + east, this.bounds.minX, this.bounds.maxX);
    this.y = clamp(this.y + north, this.bounds.minY, this.bounds.maxY);
    this.onChange();
  }

  listenToPointers() {
    const { canvas } = this;
    const pressed = new Map();
    const place = (event) => [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, place(event));
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
    canvas.onpointermove = (event) => {
      const [from, to] = [pressed.get(event.pointerId), place(event)];
      if (!from) return;
      const other = [...pressed.values()].find((point) => point !== from);
      const spread = (point) => Math.max(1, Math.hypot(point[0] - other[0], point[1] - other[1]));
      if (other) this.zoomBy(spread(to) / spread(from), ...other);
      else this.panBy(to[0] - from[0], to[1] - from[1]);
      pressed.set(event.pointerId, to);
    };
    canvas.addEventListener("wheel", (event) => {
      if (event.deltaY >= 0 && this.zoom === 1) return; // Nothing to zoom out to: let the page scroll.
      event.preventDefault();
      this.zoomBy(Math.exp(-clamp(event.deltaY, -100, 100) / 400), ...place(event));
    }, { passive: false });
  }
}
