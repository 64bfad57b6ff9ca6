// Sends the goals and stops of a page that `sightline serve` shows. No order waits for another.
"use strict";

/** The server takes no goal that is older than this; see OrderTimes.java. */
const GOAL_MILLIS = 5000;

/** A stop that has had no answer for this long is sent again. */
const STOP_MILLIS = 1500;
const RETRY_MILLIS = 250;

class Orders {
  /** `say` gets the trouble with the latest order, or nothing once it is taken. */
  constructor(connection, headers, say) {
    Object.assign(this, { connection, headers, say, uptime: 0, heardAt: performance.now(), lastSent: 0, isStopping: false });
  }

  /** Sets this page's copy of the server's clock. It lags by the answer's way here, so no goal is dated too late. */
  notice({ uptime }) {
    if (uptime > this.uptime) Object.assign(this, { uptime, heardAt: performance.now() });
  }

  /** The goal is dated, so that the server can refuse it if it arrives after a later order. */
  async goal(place) {
    if (this.isStopping) return;
    const now = this.uptime + (performance.now() - this.heardAt) / 1000;
    const sent = (this.lastSent = Math.max(this.lastSent, now));
    const { reply, isLatest } = await this.send("goal", GOAL_MILLIS, place, { "Sightline-Sent": sent });
    if (!isLatest) return;
    if (reply) this.say(reply.error && `The goal was not taken: ${reply.error}`);
    else this.say("The goal is not confirmed: the robot may or may not have taken it.");
  }

  /** It is sent until it is answered. Pressing again sends it again at once. */
  async stop() {
    if (!this.isStopping) this.say("The stop is sent, but not confirmed yet.");
    this.isStopping = true;
    for (;;) {
      const { reply, isLatest } = await this.send("stop", STOP_MILLIS, {});
      if (!isLatest) return;
      if (reply) {
        this.isStopping = false;
        return this.say(reply.error && `The stop was not taken: ${reply.error}`);
      }
      this.say("The stop is not confirmed: the robot may still be moving. Trying again.");
      const failed = this.request;
      await sleep(RETRY_MILLIS);
      if (this.request !== failed) return;
    }
  }

  /**
   * Drops the goal in hand, since a browser has only a few connections to a server and a stop must find one free. A stop
   * in hand is left to arrive.
   */
  async send(name, millis, body, headers = {}) {
    if (this.request?.name === "goal") this.request.control.abort();
    const control = new AbortController();
    const request = (this.request = { name, control });
    const timer = setTimeout(() => control.abort(), millis);
    const reply = await this.connection.ask(`api/${name}`, {
      method: "POST", headers: { ...this.headers, ...headers }, body: JSON.stringify(body), signal: control.signal,
    });
    clearTimeout(timer);
    if (reply) this.notice(reply);
    return { reply, isLatest: this.request === request };
  }
}
