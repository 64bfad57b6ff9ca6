// A box plot for each measure, with all groups on one axis.
"use strict";

function boxTrack(distribution, place) {
  const at = (share) => distribution.quantiles[Math.round(share * (distribution.quantiles.length - 1))];
  const [least, low, median, high, most] = [0, 0.25, 0.5, 0.75, 1].map((share) => rounded(at(share)));
  const title = `${distribution.count} runs from ${least} to ${most}; median ${median}, middle half ${low} to ${high}`;
  return element("div", { className: "track", role: "img", title },
    mark("whisker", place(at(0.05)), place(at(0.95))),
    mark("box", place(at(0.25)), place(at(0.75))),
    mark("median", place(at(0.5))),
    mark("dot", place(at(0))),
    mark("dot", place(at(1))));
}

function boxPlot(measure, { varied, groups }) {
  const rows = groups
    .map((group) => ({ group, distribution: group.distributions.find(({ name }) => name === measure.name) }))
    .filter(({ distribution }) => distribution?.count);
  if (rows.length === 0) return [];
  const least = Math.min(...rows.map(({ distribution }) => distribution.quantiles[0]));
  const most = Math.max(...rows.map(({ distribution }) => distribution.quantiles.at(-1)));
  const [low, high] = most > least ? [least, most] : [least, least + 1];
  const place = (value) => (value - low) / (high - low);
  const axis = element("div", { className: "track faint" }, ...ticks(low, high, 6).map((value) =>
    Object.assign(mark("tick", place(value)), { textContent: value })));
  const row = (name, track) =>
    element("tr", {}, element("th", { scope: "row", className: "faint" }, name), element("td", {}, track));
  return element("table", {},
    element("caption", {}, heading(measure)),
    ...rows.map(({ group, distribution }) => row(groupName(group, varied), boxTrack(distribution, place))),
    row("", axis));
}

function showDistributions(campaign) {
  const measures = columns(campaign.groups, "distributions");
  byId("distributions").append(...measures.flatMap((measure) => boxPlot(measure, campaign)));
}
