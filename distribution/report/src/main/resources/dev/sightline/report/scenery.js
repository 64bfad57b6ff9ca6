// The parts of the map that are costly to make, kept between frames: obstacles and seen space.
"use strict";

/** The longer side of the picture of seen space, in pixels. */
const SEEN_PIXELS = 2400;

/** While a mission is live, a hidden obstacle counts as detected once a point is found this near its edge, m. */
const DETECTION_REACH = 0.05;

/** A picture of a map, a pixel a cell. `colours` has the names for occupied and unknown cells. */
function mapPicture({ width, height, runs }, colours) {
  const picture = element("canvas", { width, height });
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const packed = (name) => (name ? new Uint32Array(Uint8Array.of(...channels(name), 255).buffer)[0] : 0);
  const byKind = [0, packed(colours[0]), packed(colours[1])];
  let cell = 0;
  for (const run of runs) pixels.fill(byKind[run % 3], cell, (cell += Math.floor(run / 3)));
  picture.getContext("2d").putImageData(image, 0, 0);
  return picture;
}

function drawMap({ context, pixel }, { map, picture }, alpha = 1) {
  context.save();
  context.translate(map.origin.x, map.origin.y);
  context.rotate(map.origin.heading);
  // Sharp cells when zoomed in; smoothing when zoomed out, or thin walls would drop between pixels.
  Object.assign(context, { imageSmoothingEnabled: map.resolution < pixel, imageSmoothingQuality: "high" });
  context.globalAlpha = alpha;
  context.drawImage(picture, 0, 0, map.width * map.resolution, map.height * map.resolution);
  context.restore();
}

function drawable({ circle, polygon, map }, mapColours) {
  if (map) return { map, picture: mapPicture(map, mapColours) };
  return circle ? { path: discPath(circle.x, circle.y, circle.radius), radius: circle.radius } : { path: polygonPath(polygon) };
}

const isThere = ({ from = 0, until }, t) => t >= from && t < (until ?? Infinity);

class Scenery {
  constructor(recording) {
    const { bounds, known, hidden, stays } = recording.stage;
    this.recording = recording;
    this.walls = polygonPath([bounds.minX, bounds.minY, bounds.maxX, bounds.minY, bounds.maxX, bounds.maxY, bounds.minX, bounds.maxY]);
    this.known = known.map((obstacle) => drawable(obstacle, ["known", "unmapped"]));
    this.hidden = hidden.map((obstacle, i) =>
      ({ ...drawable(obstacle, ["hidden"]), kind: obstacle.kind, seenAt: recording.verdict?.sightings[i] ?? Infinity }));
    for (const { obstacle, from, until } of stays) Object.assign(this.hidden[obstacle], { from, until });
    this.seen = { picture: element("canvas", {}), cones: Infinity };
  }

  /** Stands in for the simulator's sightings, which come only with the verdict. */
  matchDetections(batches) {
    const probe = element("canvas", {}).getContext("2d");
    probe.lineWidth = 2 * DETECTION_REACH;
    for (const { t, xy } of batches) {
      for (const obstacle of this.hidden.filter(({ path, seenAt }) => path && seenAt === Infinity)) {
        if (xy.some((x, i) => i % 2 === 0 && probe.isPointInStroke(obstacle.path, x, xy[i + 1]))) obstacle.seenAt = t;
      }
    }
  }

  /** The start disc and every cone up to `t`. Going forward in time only adds to the picture. */
  drawSeen(pen, t) {
    const { cones, stage: { bounds, mission } } = this.recording;
    const { picture } = this.seen;
    const [width, height] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
    const context = picture.getContext("2d");
    const count = countUntil(cones, t);
    if (count < this.seen.cones) {
      picture.width = Math.ceil((SEEN_PIXELS * width) / Math.max(width, height));
      picture.height = Math.ceil((SEEN_PIXELS * height) / Math.max(width, height));
      context.scale(picture.width / width, picture.height / height);
      context.translate(-bounds.minX, -bounds.minY);
      context.fillStyle = colour("seen");
      context.fill(discPath(mission.start.x, mission.start.y, mission.startClearRadius));
      this.seen.cones = 0;
    }
    while (this.seen.cones < count) context.fill(polygonPath(cones[this.seen.cones++].xy));
    pen.context.drawImage(picture, bounds.minX, bounds.minY, width, height);
  }
}
