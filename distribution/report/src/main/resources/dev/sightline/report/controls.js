// The controls of a page that `sightline serve` shows: a click sets the goal, and a button stops the robot.
"use strict";

const STATUS_MILLIS = 200;

/** A press that moves farther than this is a drag, px. */
const CLICK_SLOP = 5;

/** A robot whose time has stood for this long has a control loop that does not run, s. */
const STALLED = 1.5;

const PHASES = { idle: "Ready", recovering: "Looking for a way" };

class Controls {
  constructor(camera, connection, onRoute) {
    // A fragment is never sent to the server, nor to another site as a referrer.
    this.token = new URLSearchParams(location.hash.slice(1)).get("token");
    onhashchange = () => location.reload();
    // Encoded, since a header cannot hold every character of a mistyped address.
    const headers = this.token ? { Authorization: `Bearer ${encodeURIComponent(this.token)}` } : {};
    Object.assign(this, { connection, headers, onRoute, mayCommand: Boolean(this.token) });
    this.orders = new Orders(connection, headers, (trouble) => this.say(trouble));
    document.body.classList.add("commands");
    byId("stop").hidden = byId("hint").hidden = false;
    byId("stop").onclick = () => this.orders.stop();
    this.canvas = camera.canvas;
    this.say();
    this.listen(camera);
    this.watch();
  }

  listen(camera) {
    const { canvas } = camera;
    let press = null;
    canvas.addEventListener("pointerdown", (event) => (press = event.isPrimary && event.button === 0 ? event : null));
    canvas.addEventListener("pointermove", (event) => {
      if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP) press = null;
    });
    canvas.addEventListener("pointerup", () => {
      if (press && this.mayCommand) this.orders.goal(camera.placeOf(press));
      press = null;
    });
    document.addEventListener("keydown", ({ key, repeat }) => key === "Escape" && !repeat && this.mayCommand && this.orders.stop());
  }

  say(trouble) {
    const isStale = this.token && !this.mayCommand;
    const warning = isStale
      ? "This page cannot stop the robot: its token is wrong, or serve was restarted. Open the address that serve printed."
      : trouble;
    const hint = this.token
      ? "Click the map to send the robot there. Esc stops it too."
      : "This view only watches. To command the robot, open the address that serve printed, with its token.";
    Object.assign(byId("hint"), { textContent: warning ?? hint, className: warning ? "refused" : "faint" });
    byId("stop").disabled = !this.mayCommand;
    this.canvas.style.cursor = this.mayCommand ? "crosshair" : "";
  }

  async watch() {
    for (;;) {
      const status = await this.connection.poll("status", "api/status", this.headers);
      if (status) this.notice(status);
      if (status && !this.connection.isLost) this.show(status);
      await sleep(STATUS_MILLIS);
    }
  }

  notice(status) {
    this.orders.notice(status);
    if (status.t !== this.lastCycle?.t) this.lastCycle = status;
    if (status.authorized === false && this.mayCommand) {
      this.mayCommand = false;
      this.say();
    }
  }

  show({ error, uptime, phase, outcome, message, goal, waypoints }) {
    if (error) return showOutcome("live", error);
    if (uptime - this.lastCycle.uptime > STALLED) {
      return showOutcome("lost", "The control loop does not run, so what this page shows is old.", "Not responding");
    }
    const title = outcome === "interrupted" ? "Stopped" : outcome ? outcomeInWords(outcome) : PHASES[phase] ?? inWords(phase);
    const going = goal ? `to (${goal.x.toFixed(2)}, ${goal.y.toFixed(2)})` : "the robot stands until it is given a goal";
    showOutcome(outcome ?? "live", message || going, title);
    const radians = (degrees) => (degrees === null ? null : (degrees * Math.PI) / 180);
    this.onRoute(goal && { ...goal, heading: radians(goal.heading_deg) }, waypoints);
  }
}
