// The campaign's table: a row a group, with rates, their intervals, and medians.
"use strict";

const groupName = (group) => group.values.join(", ") || "All runs";
const heading = (measure) => measure.name + (measure.unit ? ` (${measure.unit})` : "");
const medianOf = (distribution) => distribution.quantiles[(distribution.quantiles.length - 1) / 2];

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

function showTable({ varied, groups }) {
  const rates = columns(groups, "rates");
  const measures = columns(groups, "distributions");
  const column = (text, className = "") => element("th", { scope: "col", className }, text);
  const number = (text) => element("td", { className: "number" }, text);
  const row = (group) => element("tr", {},
    ...group.values.map((value) => element("th", { scope: "row" }, value)),
    number(String(group.runs)),
    ...rates.map(({ name }) => rateCell(group.rates.find((rate) => rate.name === name))),
    ...measures.map(({ name }) => {
      const found = group.distributions.find((distribution) => distribution.name === name);
      return number(found?.count ? rounded(medianOf(found)) : "–");
    }));
  byId("results").append(
    element("thead", {}, element("tr", {},
      ...varied.map((name) => column(name)),
      column("Runs", "number"),
      ...rates.map(({ name }) => column(name)),
      ...measures.map((measure) => column(heading(measure), "number")))),
    element("tbody", {}, ...groups.map(row)));
}
