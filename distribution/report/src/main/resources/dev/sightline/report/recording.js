// The mission's data, and what it says of any moment. ReplayData.java describes the fields.
"use strict";

/** Frame times are rounded to this, s. */
const TIME_ROUNDING = 0.001;

/** Slower than this, a robot stands, m/s. */
const STANDING_SPEED = 0.02;

/** A robot that slows by less than this share of its greatest acceleration is not braking. */
const BRAKING_SHARE = 0.1;

/** These events say why the robot stands until the next one. */
const STANDING_EVENTS = ["wait", "look_around"];

/** How many of the items, which are in order of time, have happened by `t`. */
function countUntil(items, t, timeOf = (item) => item.t) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle]) <= t + TIME_ROUNDING) low = middle + 1;
    else high = middle;
  }
  return low;
}

const latest = (items, t) => items[countUntil(items, t) - 1];

class Recording {
  constructor({ stage, history, verdict, takesGoals }) {
    Object.assign(this, history, { stage, verdict, takesGoals });
  }

  /** Takes in the next stretch of a live mission. */
  append(more) {
    const extend = (items, added) => added.forEach((item) => items.push(item));
    for (const key of Object.keys(this.motion)) extend(this.motion[key], more.motion[key]);
    this.series.forEach((series, i) => extend(series.values, more.series[i].values));
    // Each stretch begins with a status, whether or not that has changed.
    extend(this.statuses, more.statuses.filter(({ mode }, i) => i > 0 || mode !== this.statuses.at(-1)?.mode));
    for (const key of ["cones", "detections", "plans", "trees", "events", "tracks"]) extend(this[key], more[key]);
    this.cursor = more.cursor;
    this.cachedHalts = null;
  }

  get duration() {
    return Math.max(this.motion.t.at(-1) ?? 0, this.plans.at(-1)?.t ?? 0, this.events.at(-1)?.t ?? 0);
  }

  /** The index of the frame that holds at `t`; -1 if there is none. */
  frameAt(t) {
    return countUntil(this.motion.t, t, (time) => time) - 1;
  }

  poseAt(t) {
    const frame = this.frameAt(t);
    const { x, y, heading } = this.motion;
    return frame < 0 ? this.stage.mission.start : { x: x[frame], y: y[frame], heading: heading[frame] };
  }

  /**
   * From when the robot began to brake to a standstill until it drove on, as pairs of times. It is read off the motion,
   * since the controller follows a detour that stops, or a wait, as it does any plan. The start and the arrival are none.
   */
  get halts() {
    if (this.cachedHalts) return this.cachedHalts;
    const { t } = this.motion;
    const speed = this.motion.speed.map(Math.abs);
    const stands = (i) => speed[i] < STANDING_SPEED;
    const brakes = (i) => speed[i - 1] - speed[i] > BRAKING_SHARE * this.stage.robot.maxAccel * (t[i] - t[i - 1]);
    const halts = [];
    for (let first = 0; first < t.length && !this.stage.planOnly; first++) {
      if (!stands(first) || stands(first - 1)) continue;
      let [from, to] = [Math.max(0, first - 1), first];
      while (brakes(from)) from--;
      while (stands(to + 1)) to++;
      const isStart = first === 0 && !this.events.some((event) => STANDING_EVENTS.includes(event.kind) && event.t <= t[to]);
      const isArrival = to === t.length - 1 && this.verdict?.outcome === "reached";
      if (!isStart && !isArrival) halts.push([t[from], t[to]]);
    }
    return (this.cachedHalts = halts);
  }

  /** The halts, and the times at which the controller did not follow the plan. They may overlap. */
  get holdUps() {
    const { statuses, duration } = this;
    return statuses.flatMap(({ t, mode }, i) => (mode === "nominal" ? [] : [[t, statuses[i + 1]?.t ?? duration]])).concat(this.halts);
  }

  /** When the body first covered each blind square. */
  get blindTimes() {
    const { t, x, y } = this.motion;
    const { xy, side } = this.verdict.blind;
    const reach = (this.stage.robot.radius + side) ** 2;
    return (this.cachedBlindTimes ??= Array.from({ length: xy.length / 2 }, (_, i) => {
      const frame = x.findIndex((_, f) => (x[f] - xy[2 * i]) ** 2 + (y[f] - xy[2 * i + 1]) ** 2 <= reach);
      return t[frame] ?? this.duration;
    }));
  }
}
