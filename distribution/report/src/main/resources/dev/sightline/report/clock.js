// The one clock that the map, the plots and the events follow, and its controls.
"use strict";

class Clock {
  constructor(onChange) {
    Object.assign(this, { onChange, t: 0, duration: 0, playing: false, live: false });
    byId("play").onclick = () => this.toggle();
    byId("scrub").oninput = (event) => this.seek(Number(event.target.value));
  }

  seek(t) {
    this.t = clamp(t, 0, this.duration);
    this.playing = false;
    this.onChange();
  }

  /** Plays or pauses. A live view goes to the present, and a finished one starts over from its end. */
  toggle() {
    this.playing = !this.playing;
    if (this.playing && this.live) this.t = this.duration;
    else if (this.playing && this.t >= this.duration) this.t = 0;
    this.lastFrame = performance.now();
    this.onChange();
  }

  /** Takes the mission's new length. Whoever is watching it live stays with the present. */
  extend(duration, live) {
    if (this.live && this.playing) Object.assign(this, { t: duration, playing: live });
    Object.assign(this, { duration, live });
    this.onChange();
  }

  /** Moves on, if playing, and sets the controls. It is called once for each picture. */
  tick() {
    if (this.playing && !this.live) {
      const now = performance.now();
      this.t = Math.min(this.duration, this.t + (Number(byId("rate").value) * (now - this.lastFrame)) / 1000);
      this.lastFrame = now;
      this.playing = this.t < this.duration;
      this.onChange();
    }
    const resume = this.live ? "Go live" : this.t >= this.duration ? "Replay" : "Play";
    // On a live view, "Pause" could be taken for a way to stop the robot.
    const halt = this.live ? "Freeze view" : "Pause";
    byId("play").textContent = this.playing ? halt : resume;
    byId("rate").hidden = this.live;
    byId("time").textContent = `${tenths(this.t)} / ${tenths(this.duration)} s`;
    Object.assign(byId("scrub"), { max: this.duration, value: this.t, ariaValueText: `${tenths(this.t)} seconds` });
  }
}
