// Joins the parts of the replay page, and keeps a live one up to date.
"use strict";

const POLL_MILLIS = 100;

/** A page that has gathered more frames than this starts again from the server's thinned history. */
const MAX_LIVE_FRAMES = 12000;

/** An arrow key moves the clock by this, and ten times as far with Shift, s. */
const KEY_STEP = 0.1;

class Viewer {
  constructor(replay) {
    const redraw = () => (this.pending ??= requestAnimationFrame(() => this.draw()));
    this.clock = new Clock(redraw);
    this.camera = new Camera(byId("map"), replay.stage.bounds, redraw);
    this.legend = new Legend(redraw);
    this.eventList = new EventList(this.clock);
    new ResizeObserver(redraw).observe(byId("viewer"));
    document.onkeydown = (event) => this.onKey(event);

    this.connection = new Connection(replay.instance, () => this.showConnection());
    byId("stale").onclick = () => this.clock.playing || this.clock.toggle();

    if (replay.takesGoals) {
      const route = (goal, waypoints) => Object.assign(replay.stage.mission, { goal, waypoints });
      route(null, []);
      this.controls = new Controls(this.camera, this.connection, route);
    }
    this.load(replay);
    this.clock.seek(this.recording.duration);
    if (!replay.verdict) {
      this.clock.toggle();
      this.watch();
    }
  }

  load(replay) {
    this.recording = new Recording(replay);
    this.scenery = new Scenery(this.recording);
    if (!replay.verdict) this.scenery.matchDetections(replay.history.detections);
    this.plots = showPlots(this.recording, this.clock);
    showSummary(this.recording);
    this.refresh();
  }

  /** Takes in whatever the recording has gained. */
  refresh() {
    const { recording, scenery } = this;
    this.layers = layersOf(recording, scenery);
    this.legend.show(this.layers);
    this.eventList.show(momentsOf(recording, scenery));
    this.clock.extend(recording.duration, !recording.verdict);
    for (const id of ["transport", "plots", "follow"]) byId(id).hidden = recording.duration === 0;
    byId("timeline").hidden = recording.duration === 0 || recording.stage.planOnly;
  }

  draw() {
    this.pending = null;
    this.clock.tick();
    const { recording, scenery, clock: { t } } = this;
    const pen = this.camera.pen(recording.poseAt(t));
    pen.draw(scenery.walls, { fill: colour(recording.cones.length > 0 ? "unseen" : "paper") });
    for (const layer of this.layers) if (this.legend.isOn(layer)) layer.draw(pen, t);
    pen.draw(scenery.walls, { stroke: colour("known"), width: 2 });
    if (recording.duration > 0) this.plots.forEach((plot) => plot.draw(t));
    this.eventList.markCurrent(t);
    showStatus(recording, t);
    showStaleness(this.clock, !recording.verdict && this.connection.isLost);
  }

  showConnection() {
    const advice = this.recording.takesGoals
      ? "If serve was restarted, open its new address."
      : "Reload to reconnect; if the run has ended, open its report.html.";
    if (this.connection.isLost) showOutcome("lost", `The robot may still be moving. ${advice}`);
    else showSummary(this.recording);
    this.clock.onChange();
  }

  onKey(event) {
    const { clock, camera } = this;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("select")) return;
    if (event.key === " " && event.target.matches("button, [type=checkbox]")) return;
    const step = KEY_STEP * (event.shiftKey ? 10 : 1);
    const action = {
      " ": () => clock.toggle(),
      ArrowLeft: () => clock.seek(clock.t - step),
      ArrowRight: () => clock.seek(clock.t + step),
      "+": () => camera.zoomBy(ZOOM_STEP),
      "=": () => camera.zoomBy(ZOOM_STEP),
      "-": () => camera.zoomBy(1 / ZOOM_STEP),
      0: () => camera.fit(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  /** Asks for news until the mission ends. The last answer is the whole replay, with the simulator's truth. */
  async watch() {
    while (!this.recording.verdict) {
      await sleep(POLL_MILLIS);
      const { stage, takesGoals, motion, cursor } = this.recording;
      const isLong = takesGoals && motion.t.length > MAX_LIVE_FRAMES;
      const news = await this.connection.poll("news", `after/${isLong ? 0 : cursor}`);
      if (!news && takesGoals) continue; // The connection may come back.
      if (!news) {
        this.clock.extend(this.recording.duration, false);
        return;
      }
      if (news.whole) {
        this.load(news.whole);
      } else if (isLong) {
        this.load({ stage, history: news.more, takesGoals });
      } else {
        this.recording.append(news.more);
        this.scenery.matchDetections(news.more.detections);
        this.refresh();
      }
    }
  }
}

const viewer = new Viewer(pageData());
