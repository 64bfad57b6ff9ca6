// The controls of a page that `sightline serve` shows: a click sets the goal, and a button stops the robot.
"use strict";

const STATUS_MILLIS = 200;

/** A press that moves farther than this is a drag, px. */
const CLICK_SLOP = 5;

const PHASES = { idle: "Ready", recovering: "Looking for a way" };

class Controls {
  constructor(camera, onRoute) {
    // A fragment is never sent to the server, nor to another site as a referrer.
    this.token = new URLSearchParams(location.hash.slice(1)).get("token");
    onhashchange = () => location.reload();
    this.onRoute = onRoute;
    byId("controls").hidden = false;
    byId("stop").disabled = !this.token;
    byId("stop").onclick = () => this.command("stop", {});
    this.say();
    if (this.token) this.listen(camera);
    this.watch();
  }

  listen(camera) {
    const { canvas } = camera;
    canvas.style.cursor = "crosshair";
    let press = null;
    canvas.addEventListener("pointerdown", (event) => (press = event.isPrimary && event.button === 0 ? event : null));
    canvas.addEventListener("pointermove", (event) => {
      if (press && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP) press = null;
    });
    canvas.addEventListener("pointerup", () => {
      if (press) this.command("goal", camera.placeOf(press));
      press = null;
    });
    document.addEventListener("keydown", (event) => event.key === "Escape" && this.command("stop", {}));
  }

  say(refusal) {
    const hint = this.token
      ? "Click the map to send the robot there. Esc stops it too."
      : "This view only watches. To command the robot, open the address that serve printed, with its token.";
    Object.assign(byId("hint"), { textContent: refusal ?? hint, className: refusal ? "refused" : "faint" });
  }

  /** Commands go one at a time, so that a stop cannot overtake the goal before it. */
  command(name, body) {
    const request = { method: "POST", headers: { Authorization: `Bearer ${this.token}` }, body: JSON.stringify(body) };
    this.sent = Promise.resolve(this.sent).then(async () => {
      const reply = await fetch(`api/${name}`, request).then((answer) => answer.json()).catch(() => ({ error: "no connection" }));
      this.say(reply.error && `The ${name} was not taken: ${reply.error}`);
    });
  }

  async watch() {
    for (;;) {
      const status = await fetch("api/status").then((answer) => answer.json()).catch(() => null);
      if (!status) showOutcome("lost", "The robot may still be moving. If serve was started anew, open its new address.");
      else if (status.error) showOutcome("live", status.error);
      else this.show(status);
      await new Promise((resolve) => setTimeout(resolve, STATUS_MILLIS));
    }
  }

  show({ phase, outcome, message, goal, waypoints }) {
    const title = outcome === "interrupted" ? "Stopped" : outcome ? outcomeInWords(outcome) : PHASES[phase] ?? inWords(phase);
    const going = goal ? `to (${goal.x.toFixed(2)}, ${goal.y.toFixed(2)})` : "the robot stands until it is given a goal";
    showOutcome(outcome ?? "live", message || going, title);
    const radians = (degrees) => (degrees === null ? null : (degrees * Math.PI) / 180);
    this.onRoute(goal && { ...goal, heading: radians(goal.heading_deg) }, waypoints);
  }
}
