// What the replay and the campaign page share.
"use strict";

const byId = (id) => document.getElementById(id);
const pageData = () => JSON.parse(byId("data").textContent);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

/** Makes an element. Strings among the children become text, never markup. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** "no_path" as "No path". */
function inWords(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/** Makes halves round up, as on the command line, although 21.65 is a little less than that in binary. */
const NUDGE = 1 + 1e-12;

const tenths = (value) => (value * NUDGE).toFixed(1);

/** Three significant digits, but never fewer than the whole part has. */
function rounded(value) {
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number((value * NUDGE).toPrecision(3)));
}

/** The greatest of 1, 2 or 5 times a power of ten that is at most `limit`. */
function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}

/** Round values from `low` to `high`, at most about `most` of them. */
function ticks(low, high, most) {
  const step = roundStep((2.5 * (high - low)) / most);
  const values = [];
  for (let i = Math.ceil(low / step); i * step <= high + step * 1e-9; i++) {
    values.push(Number((i * step).toPrecision(12)));
  }
  return values;
}
