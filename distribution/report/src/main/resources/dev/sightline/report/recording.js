// The mission's data, and what it says of any moment. ReplayData.java describes the fields.
"use strict";

/** Frame times are rounded to this, s. */
const TIME_ROUNDING = 0.001;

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
    for (const key of ["statuses", "cones", "detections", "plans", "trees", "events", "tracks"]) extend(this[key], more[key]);
    this.cursor = more.cursor;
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
