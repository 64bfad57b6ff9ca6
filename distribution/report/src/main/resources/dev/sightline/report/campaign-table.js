// The campaign's tables: rates with their intervals, and medians.
"use strict";

const heading = (measure) => measure.name + (measure.unit ? ` (${measure.unit})` : "");
const medianOf = (distribution) => distribution.quantiles[(distribution.quantiles.length - 1) / 2];

/** A bare number says nothing, so it gets the last part of its key: "gatekeeper, fov_deg 45". */
function groupName(group, varied) {
  const named = (value, i) => (Number.isNaN(Number(value)) ? value : `${varied[i].split(".").at(-1)} ${value}`);
  return group.values.map(named).join(", ") || "all runs";
}

/** One of each name that any group has under `key`, in order of first use. */
function columns(groups, key) {
  return [...new Map(groups.flatMap((group) => group[key]).map((item) => [item.name, item])).values()];
}

/** A mark on a track, between shares of its length. */
function mark(className, from, to) {
  const made = element("span", { className });
  made.style.left = `${100 * from}%`;
  if (to !== undefined) made.style.width = `${100 * (to - from)}%`;
  return made;
}

/** With enough decimals that nothing but none reads 0 and nothing but all reads 100. */
function percent(share) {
  const gap = Math.min(share, 1 - share);
  return String(Number((100 * share).toFixed(gap < 0.0001 ? 4 : gap < 0.001 ? 2 : 1)));
}

function intervalInWords({ count, total, low, high }) {
  if (count === 0) return `below ${percent(high)}%`;
  if (count === total) return `above ${percent(low)}%`;
  return `${percent(low)} to ${percent(high)}%`;
}

function rateCell(rate) {
  if (!rate?.total) return element("td", {}, "–");
  const share = rate.count / rate.total;
  return element("td", {},
    element("b", {}, `${percent(share)}% `),
    element("span", { className: "faint" }, `${rate.count} of ${rate.total}`),
    element("div", { className: "track rate" }, mark("band", rate.low, rate.high), mark("dot", share)),
    element("span", { className: "faint" }, intervalInWords(rate)));
}

function medianCell(distribution) {
  return element("td", { className: "number" }, distribution?.count ? rounded(medianOf(distribution)) : "–");
}

/** A row a group, and a column for each name under `key`. */
function showTable(id, { varied, groups }, key, cell, className) {
  const shown = columns(groups, key);
  const column = (text, className = "") => element("th", { scope: "col", className }, text);
  const row = (group) => element("tr", {},
    ...group.values.map((value) => element("th", { scope: "row" }, value)),
    element("td", { className: "number" }, String(group.runs)),
    ...shown.map(({ name }) => cell(group[key].find((item) => item.name === name))));
  byId(id).append(
    element("thead", {}, element("tr", {},
      ...varied.map((name) => column(name)),
      column("runs", "number"),
      ...shown.map((item) => column(heading(item), className)))),
    element("tbody", {}, ...groups.map(row)));
}
