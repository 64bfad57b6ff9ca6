// The page's words: the outcome, what the robot is doing, and the events.
"use strict";

const OUTCOMES = { reached: "Goal reached", planned: "Path found", timeout: "Out of time", lost: "Connection lost" };
const EVENTS = { qp_infeasible: "No safe command", look_around: "Looking around", back_out: "Backing out", skip: "Waypoint skipped",
  give_way: "Giving way", wait: "Waiting", hazard: "Unsafe floor" };
const MODES = { backup: "Backup stop", infeasible: "No safe command", hold: "Holding" };

/** Beyond this many hidden obstacles, their detections would crowd the other events out. */
const MAX_LISTED_SIGHTINGS = 12;

const outcomeInWords = (outcome) => OUTCOMES[outcome] ?? inWords(outcome);

function showOutcome(outcome, message, title = outcomeInWords(outcome)) {
  Object.assign(byId("outcome"), { className: outcome, textContent: title });
  byId("message").textContent = message;
}

function showSummary({ stage, verdict, takesGoals }) {
  if (verdict?.outcome === "planned") showOutcome("planned", "Nothing was driven: this page plays the plan.");
  else if (verdict) showOutcome(verdict.outcome, verdict.message);
  else if (!takesGoals) showOutcome("live", "This view only watches. To stop the robot, press Ctrl-C where Sightline runs.");
  byId("name").textContent = stage.name;
  byId("stack").textContent = `· ${stage.stack} · seed ${stage.seed}`;
  byId("facts").replaceChildren(...(verdict?.facts ?? []).map(({ name, value, unit }) =>
    element("div", {}, element("dt", {}, `${name} `), element("dd", {}, `${rounded(value)} ${unit}`))));
}

function showStatus(recording, t) {
  const { x, y } = recording.poseAt(t);
  const { mode, reason } = latest(recording.statuses, t) ?? {};
  const event = latest(recording.events, t);
  const stands = STANDING_EVENTS.includes(event?.kind) && recording.halts.some(([from, to]) => from <= t && t <= to);
  const words = mode in MODES ? `${MODES[mode]}: ${reason}` : stands ? event.message : "";
  Object.assign(byId("status"), { hidden: !words, textContent: words });
  byId("place").textContent = `Robot at (${x.toFixed(2)}, ${y.toFixed(2)})`;
}

/** Marks a live page's map while it does not show the present. */
function showStaleness({ live, playing, t }, isLost) {
  const words = isLost ? "Not live: connection lost"
    : live && !playing ? `Not live: view frozen at ${tenths(t)} s. Go live` : "";
  Object.assign(byId("stale"), { hidden: !words, textContent: words });
  byId("viewer").classList.toggle("stale", Boolean(words));
}

/** The navigator's events, with the moments that only the replay knows of, in order of time. */
function momentsOf(recording, scenery) {
  const { events, plans, stage, verdict } = recording;
  const moments = events.map(({ t, kind, message }) => ({ t, title: EVENTS[kind] ?? inWords(kind), message }));
  if (plans[0]?.xy.length > 0) moments.unshift({ t: plans[0].t, title: "First plan" });
  if (stage.hidden.length <= MAX_LISTED_SIGHTINGS) {
    const seen = scenery.hidden.filter(({ seenAt, kind }) => seenAt < Infinity && !kind);
    moments.unshift(...seen.map(({ seenAt }) => ({ t: seenAt, title: "Hidden obstacle detected" })));
  }
  if (verdict?.blind.xy.length > 0) {
    moments.push({ t: Math.min(...recording.blindTimes), title: "First drove into unseen space" });
  }
  for (const { t, atFault } of verdict?.contacts ?? []) {
    moments.push({ t, title: "Contact with a mover", message: atFault ? "the robot was at fault" : "the robot was not at fault" });
  }
  if (verdict) moments.push({ t: recording.duration, title: outcomeInWords(verdict.outcome), message: verdict.message });
  return moments.sort((a, b) => a.t - b.t);
}

class EventList {
  constructor(clock) {
    Object.assign(this, { clock, moments: [] });
  }

  /** Leaves the entries that have not changed in place, so that a live list keeps its focus. */
  show(moments) {
    const list = byId("events");
    const changed = this.moments.findIndex(({ t, title }, i) => t !== moments[i]?.t || title !== moments[i].title);
    while (changed >= 0 && list.children.length > changed) list.lastChild.remove();
    list.append(...moments.slice(list.children.length).map((moment) => this.entry(moment)));
    this.moments = moments;
  }

  entry({ t, title, message = "" }) {
    const onclick = () => {
      this.clock.seek(t);
      byId("viewer").scrollIntoView({ block: "nearest" });
    };
    return element("li", {}, element("button", { type: "button", onclick },
      `${tenths(t)} s `, element("b", {}, title), element("span", { className: "faint" }, message)));
  }

  markCurrent(t) {
    const current = byId("events").children[countUntil(this.moments, t) - 1]?.firstChild;
    if (current === this.current) return;
    this.current?.removeAttribute("aria-current");
    current?.setAttribute("aria-current", "true");
    this.current = current;
    // Only the list scrolls, never the page, and not from under the pointer.
    const list = byId("events");
    if (current && !list.matches(":hover")) list.scrollTop = current.offsetTop - list.clientHeight / 2;
  }
}
