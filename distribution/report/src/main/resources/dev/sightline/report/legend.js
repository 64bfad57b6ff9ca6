// The legend, whose entries are the layers' switches.
"use strict";

class Legend {
  constructor(onChange) {
    this.entries = new Map();
    this.onChange = onChange;
  }

  isOn(layer) {
    return this.entries.get(layer.id).control.checked;
  }

  /** Lists the topmost layer first. Entries that exist are left in place, so that they keep their state and focus. */
  show(layers) {
    let below = null;
    for (const layer of layers) {
      if (!this.entries.has(layer.id)) {
        this.entries.set(layer.id, this.entry(layer));
        byId("legend").insertBefore(this.entries.get(layer.id).label, below);
      }
      below = this.entries.get(layer.id).label;
    }
  }

  entry({ id, name, note = "", swatch }) {
    const control = element("input", { type: "checkbox", id: `layer-${id}`, checked: true, onchange: this.onChange });
    const sample = element("canvas", {});
    const pen = new Pen(freshContext(sample, 34, 20), 1);
    pen.draw(squaresPath([17, 10], 34), { fill: colour("unseen") });
    swatch(pen);
    const words = element("span", {}, name, element("span", { className: "faint" }, note));
    return { control, label: element("label", {}, control, sample, words) };
  }
}
