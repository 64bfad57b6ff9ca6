// What the map draws, from the bottom up. A layer is in the legend once it has something to show.
"use strict";

const STYLES = {
  seen: { fill: colour("seen") },
  tree: { stroke: colour("tree"), width: 0.8 },
  // Behind a path, a dense tree would drown all else.
  faintTree: { stroke: `${colour("tree")}66`, width: 0.6 },
  cone: { fill: colour("cone"), fillAlpha: 0.45, stroke: colour("plan"), width: 0.8 },
  known: { fill: colour("known") },
  undetected: { fill: colour("hidden"), fillAlpha: 0.15, stroke: colour("hidden-edge"), width: 1.2, dash: [3, 2] },
  // Dashes on a shape a few pixels wide read as noise.
  tinyUndetected: { fill: colour("hidden-edge"), fillAlpha: 0.3 },
  detected: { fill: colour("hidden"), stroke: colour("hidden-edge"), width: 1.2 },
  pit: { fill: colour("ink"), fillAlpha: 0.75, stroke: colour("hidden"), width: 2, dash: [4, 3] },
  passable: { fill: colour("faint"), fillAlpha: 0.08, stroke: colour("faint"), width: 1.2, dash: [2, 2] },
  mover: { fill: colour("mover"), fillAlpha: 0.55 },
  track: { stroke: colour("ink"), width: 1.4 },
  prediction: { stroke: colour("ink"), width: 1.2, dash: [2, 3] },
  contact: { stroke: colour("blind"), width: 2.5, cap: "round" },
  points: { fill: colour("ink") },
  plan: { stroke: colour("plan"), width: 2.2, dash: [7, 4] },
  earlier: { stroke: `${colour("faint")}99`, width: 1, dash: [2, 3] },
  casing: { stroke: colour("ink"), width: 5.5, cap: "round" },
  stop: { stroke: colour("stop"), width: 2.2 },
  blind: { fill: colour("blind") },
  goal: { fill: colour("goal"), fillAlpha: 0.15, stroke: colour("goal"), width: 2 },
  waypoint: { fill: colour("goal"), fillAlpha: 0.05, stroke: colour("goal"), width: 1.4, dash: [3, 2] },
  body: { fill: colour("paper"), fillAlpha: 0.6, stroke: colour("ink"), width: 2 },
  gap: { stroke: colour("ink"), width: 1.5, dash: [1, 4], cap: "round" },
};

/** The two ends of each edge. */
function edgesPath(xy) {
  const path = new Path2D();
  for (let i = 0; i < xy.length; i += 4) {
    path.moveTo(xy[i], xy[i + 1]);
    path.lineTo(xy[i + 2], xy[i + 3]);
  }
  return path;
}

/** An octagon, like the road sign, around a disc. The square inside tells it from a circle when it is small. */
function drawStop(pen, x, y, radius) {
  const corner = radius / Math.cos(Math.PI / 8);
  const angles = Array.from({ length: 8 }, (_, i) => ((i + 0.5) * Math.PI) / 4);
  const corners = angles.flatMap((angle) => [x + corner * Math.cos(angle), y + corner * Math.sin(angle)]);
  pen.draw(polygonPath(corners), STYLES.stop);
  pen.draw(squaresPath([x, y], 6 * pen.pixel), { fill: STYLES.stop.stroke });
}

/** Squares centred on those of the points that `shown` accepts. */
function squaresPath(xy, side, shown = () => true, path = new Path2D()) {
  for (let i = 0; i < xy.length; i += 2) {
    if (shown(i / 2)) path.rect(xy[i] - side / 2, xy[i + 1] - side / 2, side, side);
  }
  return path;
}

/** A disc, or else the polygon of a footprint, with a line to its nose. */
function drawBody(pen, { x, y, heading }, radius, footprint = null) {
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const corners = footprint?.map((own, i) => (i % 2 ? y + sin * footprint[i - 1] + cos * own : x + cos * own - sin * footprint[i + 1]));
  const nose = footprint ? Math.max(...footprint.filter((_, i) => i % 2 === 0)) : radius;
  pen.draw(corners ? polygonPath(corners) : discPath(x, y, radius), STYLES.body);
  pen.draw(linePath([x, y, x + nose * cos, y + nose * sin]), STYLES.body);
}

/** A goal or a waypoint. Its heading is a line from the centre out through the rim. */
function drawPlace(pen, { x, y, tolerance = 0, heading = null }, style, label) {
  const radius = Math.max(tolerance, 4 * pen.pixel);
  const length = radius + 8 * pen.pixel;
  pen.draw(discPath(x, y, radius), style);
  if (heading !== null) pen.draw(linePath([x, y, x + length * Math.cos(heading), y + length * Math.sin(heading)]), STYLES.goal);
  pen.label(label, x, y - radius - 19 * pen.pixel);
}

function drawSpeedPath(pen, { motion: { x, y, speed }, stage }, frame) {
  const casing = new Path2D();
  for (let i = 0; i <= frame; i++) casing.lineTo(x[i], y[i]);
  pen.draw(casing, STYLES.casing);
  const shade = (i) => Math.round(clamp(Math.abs(speed[i]) / stage.robot.maxSpeed, 0, 1) * (SPEED_COLOURS.length - 1));
  for (let from = 0, to = 1; to <= frame; to++) {
    if (to < frame && shade(to) === shade(from)) continue;
    const stretch = new Path2D();
    for (let i = from; i <= to; i++) stretch.lineTo(x[i], y[i]);
    pen.draw(stretch, { stroke: SPEED_COLOURS[shade(from)], width: 4, cap: "round" });
    from = to;
  }
}

/** Where a search failed: from the node nearest to the goal, to the goal. */
function drawGap(pen, xy, goal) {
  const away = (i) => Math.hypot(xy[i] - goal.x, xy[i + 1] - goal.y);
  let nearest = 0;
  for (let i = 0; i < xy.length; i += 2) if (away(i) < away(nearest)) nearest = i;
  pen.draw(linePath([xy[nearest], xy[nearest + 1], goal.x, goal.y]), STYLES.gap);
  pen.draw(discPath(xy[nearest], xy[nearest + 1], 4 * pen.pixel), STYLES.points);
}

/** A track's prediction is drawn this far ahead, s. */
const PREDICTED = 2;

/** A true mover, if it exists at `t`. */
function drawMover(pen, { radius, txy }, t) {
  if (t < txy[0] || t > txy.at(-3)) return;
  let to = Math.min(3, txy.length - 3);
  while (txy[to] < t) to += 3;
  const from = Math.max(0, to - 3);
  const share = (t - txy[from]) / (txy[to] - txy[from] || 1);
  const between = (i) => txy[from + i] + share * (txy[to + i] - txy[from + i]);
  pen.draw(discPath(between(1), between(2), Math.max(radius, 2 * pen.pixel)), STYLES.mover);
}

function drawTracks(pen, values) {
  for (let i = 0; i < values.length; i += 5) {
    const [x, y, radius, vx, vy] = values.slice(i, i + 5);
    pen.draw(discPath(x, y, radius), STYLES.track);
    pen.draw(linePath([x, y, x + PREDICTED * vx, y + PREDICTED * vy]), STYLES.prediction);
  }
}

function drawContact(pen, { x, y }) {
  const arm = 5 * pen.pixel;
  pen.draw(edgesPath([x - arm, y - arm, x + arm, y + arm, x - arm, y + arm, x + arm, y - arm]), STYLES.contact);
}

const foundPlans = (plans) => plans.filter(({ xy }) => xy.length > 0);
const SWATCH_DISC = discPath(17, 10, 7);
const SWATCH_LINE = linePath([2, 10, 32, 10]);

/** Each has an id, a `name` and a `note` for the legend, a `swatch` 34 by 20 pixels, and `draw(pen, t)`. */
function layersOf(recording, scenery) {
  const { stage, motion, cones, plans, trees, detections, tracks, verdict } = recording;
  const { planOnly, robot, mission, mission: { start } } = stage;
  const hiddenShapes = scenery.hidden.filter(({ path, kind }) => path && !kind);
  const failed = (tree) => latest(plans, tree.t)?.xy.length === 0;
  // A long mission keeps the trees of only some plans, and an earlier one must not pass for this plan's.
  const treeAt = (t) => [latest(trees, t)].find((tree) => tree && tree.t >= latest(plans, t)?.t);
  const simple = (path, style) => (pen) => pen.draw(path, style);
  const relief = (id, name, note) => {
    const items = scenery.hidden.filter(({ kind }) => kind === id);
    return {
      id, name, note, has: items.length > 0, swatch: simple(SWATCH_DISC, STYLES[id]),
      draw: (pen, t) => items.filter((item) => isThere(item, t)).forEach(({ path }) => pen.draw(path, STYLES[id])),
    };
  };
  return [
    {
      id: "seen", name: planOnly ? "Space it will see" : "Seen space", note: "grey is unseen",
      has: cones.length > 0, swatch: simple(polygonPath([0, 0, 14, 0, 22, 20, 0, 20]), STYLES.seen),
      draw: (pen, t) => scenery.drawSeen(pen, t),
    },
    {
      id: "tree", name: "Search tree", note: "its edges are drawn straight", has: trees.length > 0,
      swatch: simple(edgesPath([2, 10, 14, 10, 14, 10, 30, 3, 14, 10, 22, 15, 22, 15, 32, 12]), STYLES.tree),
      draw(pen, t) {
        const tree = treeAt(t);
        if (tree) pen.draw((tree.path ??= edgesPath(tree.xy)), failed(tree) ? STYLES.tree : STYLES.faintTree);
      },
    },
    {
      id: "cone", name: "Sensor's view", note: planOnly ? "as the known map predicts it" : "",
      has: cones.length > 0, swatch: simple(polygonPath([3, 10, 28, 1, 31, 10, 28, 19]), STYLES.cone),
      draw(pen, t) {
        const cone = latest(cones, t);
        if (cone) pen.draw(polygonPath(cone.xy), STYLES.cone);
      },
    },
    {
      id: "known", name: "Known obstacles", has: stage.known.length > 0, swatch: simple(SWATCH_DISC, STYLES.known),
      note: stage.known.some(({ map }) => map?.runs.some((run) => run % 3 === 2)) ? "mid grey is unknown to the map" : "",
      draw(pen) {
        scenery.known.filter(({ map }) => map).forEach((map) => drawMap(pen, map));
        scenery.known.filter(({ path }) => path).forEach(({ path }) => pen.draw(path, STYLES.known));
      },
    },
    relief("pit", "Drops", "the robot is not told of them"),
    relief("passable", "Fits under or rolls over", ""),
    {
      id: "undetected", name: "Hidden obstacles", note: planOnly ? "the planner is not told of them" : "not yet detected",
      has: stage.hidden.length > 0, swatch: simple(SWATCH_DISC, STYLES.undetected),
      draw(pen, t) {
        // A hidden map is never seen as a whole, so only its detected points are marked.
        scenery.hidden.filter((item) => item.map && isThere(item, t)).forEach((map) => drawMap(pen, map, 0.55));
        for (const { path, radius } of hiddenShapes.filter((item) => isThere(item, t) && item.seenAt > t + TIME_ROUNDING)) {
          pen.draw(path, radius < 4 * pen.pixel ? STYLES.tinyUndetected : STYLES.undetected);
        }
      },
    },
    {
      id: "detected", name: "Hidden, now detected", has: !planOnly && hiddenShapes.length > 0,
      swatch: simple(SWATCH_DISC, STYLES.detected),
      draw: (pen, t) =>
        hiddenShapes.filter((item) => isThere(item, t) && item.seenAt <= t + TIME_ROUNDING)
          .forEach(({ path }) => pen.draw(path, STYLES.detected)),
    },
    {
      id: "points", name: "Detected points", note: "added to the robot's map", has: detections.length > 0,
      swatch: simple(squaresPath([9, 13, 14, 9, 20, 8, 26, 11], 3), STYLES.points),
      draw(pen, t) {
        const path = new Path2D();
        const side = clamp(0.03, 1.5 * pen.pixel, 4 * pen.pixel);
        detections.slice(0, countUntil(detections, t)).forEach(({ xy }) => squaresPath(xy, side, undefined, path));
        pen.draw(path, STYLES.points);
      },
    },
    {
      id: "gap", name: "Where the search got stuck", note: "its nearest node to the goal", has: trees.some(failed),
      swatch: (pen) => drawGap(pen, [7, 10], { x: 32, y: 10 }),
      draw(pen, t) {
        const tree = treeAt(t);
        if (tree && failed(tree) && mission.goal && mission.waypoints.length === 0) drawGap(pen, tree.xy, mission.goal);
      },
    },
    {
      id: "earlier", name: "Earlier plans", has: foundPlans(plans).length > 1, swatch: simple(SWATCH_LINE, STYLES.earlier),
      draw: (pen, t) =>
        foundPlans(plans.slice(0, countUntil(plans, t))).slice(0, -1).forEach(({ xy }) => pen.draw(linePath(xy), STYLES.earlier)),
    },
    {
      id: "plan", name: planOnly ? "Plan" : "Current plan", has: foundPlans(plans).length > 0,
      swatch: simple(SWATCH_LINE, STYLES.plan),
      draw(pen, t) {
        const plan = latest(foundPlans(plans), t);
        if (plan) pen.draw(linePath(plan.xy), STYLES.plan);
      },
    },
    {
      id: "path", name: planOnly ? "Planned speed" : "Driven path", note: `dark at rest, yellow at ${rounded(robot.maxSpeed)} m/s`,
      has: motion.t.length > 1,
      swatch(pen) {
        pen.draw(linePath([3, 10, 31, 10]), { ...STYLES.casing, width: 7.5, cap: "square" });
        SPEED_COLOURS.forEach((stroke, i) => pen.draw(linePath([i + 0.5, 10, i + 2, 10]), { stroke, width: 6 }));
      },
      draw: (pen, t) => drawSpeedPath(pen, recording, recording.frameAt(t)),
    },
    {
      id: "movers", name: "Movers", note: "where they truly are", has: stage.movers.length > 0,
      swatch: simple(SWATCH_DISC, STYLES.mover), draw: (pen, t) => stage.movers.forEach((mover) => drawMover(pen, mover, t)),
    },
    {
      id: "tracks", name: "Tracks", note: `predicted ${PREDICTED} s ahead`, has: tracks.length > 0,
      swatch: (pen) => drawTracks(pen, [9, 10, 7, 12, 0]), draw: (pen, t) => drawTracks(pen, latest(tracks, t)?.values ?? []),
    },
    {
      id: "contacts", name: "Contacts with movers", has: verdict?.contacts.length > 0,
      swatch: (pen) => drawContact(pen, { x: 17, y: 10 }),
      draw: (pen, t) => verdict.contacts.slice(0, countUntil(verdict.contacts, t)).forEach((contact) => drawContact(pen, contact)),
    },
    {
      id: "stop", name: "Committed stop", note: "where it rests if it sees no more",
      has: motion.stopX.some((x) => x !== null), swatch: (pen) => drawStop(pen, 17, 10, 7),
      draw(pen, t) {
        const frame = recording.frameAt(t);
        const x = motion.stopX[frame] ?? null;
        if (x !== null) drawStop(pen, x, motion.stopY[frame], Math.max(robot.radius, 6 * pen.pixel));
      },
    },
    {
      id: "robot", name: "Robot, start and goal", has: true, swatch: (pen) => drawBody(pen, { x: 17, y: 10, heading: 0 }, 7),
      draw(pen, t) {
        const body = Math.max(robot.radius, 4 * pen.pixel);
        mission.waypoints.forEach((waypoint, i) => drawPlace(pen, waypoint, STYLES.waypoint, String(i + 1)));
        if (mission.goal) drawPlace(pen, mission.goal, STYLES.goal, "Goal");
        pen.draw(discPath(start.x, start.y, 3 * pen.pixel), STYLES.points);
        const isRoundTrip = mission.goal && Math.hypot(mission.goal.x - start.x, mission.goal.y - start.y) < body;
        pen.label("Start", start.x, isRoundTrip ? start.y + body : start.y - body - 19 * pen.pixel);
        drawBody(pen, recording.poseAt(t), body, body > robot.radius ? null : robot.footprint);
      },
    },
    {
      id: "blind", name: "Blind area", note: "driven over before it was seen", has: verdict?.blind.xy.length > 0,
      swatch: simple(squaresPath([11, 12, 17, 10, 23, 8], 7), STYLES.blind),
      draw(pen, t) {
        // Never less than a few pixels: one square is enough to break the guarantee.
        const side = Math.max(verdict.blind.side, 3 * pen.pixel);
        pen.draw(squaresPath(verdict.blind.xy, side, (i) => recording.blindTimes[i] <= t + TIME_ROUNDING), STYLES.blind);
      },
    },
  ].filter((layer) => layer.has);
}
