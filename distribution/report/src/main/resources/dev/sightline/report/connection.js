// A live page's requests, and whether its server still answers them.
"use strict";

/** A poll that has had no answer for this long means that the page is out of date. */
const LOST_MILLIS = 1200;

/** A poll is given up, to be made anew, after this long. */
const GIVE_UP_MILLIS = 10000;

const sleep = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

class Connection {
  constructor(instance, onChange) {
    Object.assign(this, { instance, onChange, unanswered: new Set(), isReplaced: false });
  }

  get isLost() {
    return this.isReplaced || this.unanswered.size > 0;
  }

  /** Resolves to the answer's JSON, or to null without one. */
  async ask(path, options) {
    try {
      const answer = await fetch(path, options);
      if ((answer.headers.get("Sightline-Instance") ?? this.instance) !== this.instance && !this.isReplaced) {
        // Another process has the port. Its news do not go on from this page's history, nor need its map be the same.
        this.isReplaced = true;
        location.reload();
      }
      return this.isReplaced ? null : await answer.json();
    } catch {
      return null;
    }
  }

  /** Asks, and counts the connection as lost from when the answer is overdue until a poll of that name has one. */
  async poll(name, path, headers = {}) {
    const mark = (isAnswered) => {
      const wasLost = this.isLost;
      this.unanswered[isAnswered ? "delete" : "add"](name);
      if (this.isLost || wasLost) this.onChange();
    };
    const overdue = setTimeout(() => mark(false), LOST_MILLIS);
    const reply = await this.ask(path, { headers, signal: AbortSignal.timeout(GIVE_UP_MILLIS) });
    clearTimeout(overdue);
    mark(reply !== null);
    return reply;
  }
}
