// Fills the campaign page.
"use strict";

const campaign = pageData();
const sumOf = (key) => campaign.groups.reduce((sum, group) => sum + group[key], 0);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

byId("name").textContent = campaign.name;
byId("totals").textContent =
  `${counted(sumOf("runs"), "run")} in ${counted(campaign.groups.length, "group")}; ${sumOf("failed") || "none"} failed.`;
byId("note").textContent = campaign.note;
showTable("rates", campaign, "rates", rateCell);
showTable("medians", campaign, "distributions", medianCell, "number");
showDistributions(campaign);
showFailures(campaign, sumOf("failed"));
