// The failed runs, each with the command that replays it.
"use strict";

const FAILURES_AT_ONCE = 50;

function failureItem({ group, seed, outcome, message, command }) {
  const code = element("code", {}, command);
  const copy = element("button", { type: "button" }, "Copy");
  copy.onclick = async () => {
    getSelection().selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "Selected"; // The browser keeps its clipboard to itself.
    }
  };
  return element("li", {},
    element("p", {}, element("b", {}, inWords(outcome)), ` · ${group} · seed ${seed}`),
    element("p", { className: "faint" }, message),
    element("div", { className: "command" }, code, copy));
}

function showFailures({ varied, groups }, failed) {
  const all = groups.flatMap((group) =>
    group.failures.map((failure) => ({ ...failure, group: groupName(group, varied) })));
  let shown = FAILURES_AT_ONCE;

  function list() {
    const words = byId("filter").value.toLowerCase().split(/\s+/);
    const matching = all.filter(({ group, seed, outcome, message }) => {
      const text = `${group} seed ${seed} ${outcome} ${inWords(outcome)} ${message}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    byId("failures").replaceChildren(...matching.slice(0, shown).map(failureItem));
    byId("more").hidden = matching.length <= shown;
    byId("failure-count").textContent = failed === 0 ? "None."
      : `Showing ${Math.min(shown, matching.length)} of ${failed}. Each command repeats one run and writes its replay page.`
        + (all.length < failed ? ` This page holds ${all.length} of them; runs.csv has them all.` : "");
  }

  byId("filter").hidden = all.length === 0;
  byId("filter").oninput = list;
  byId("more").onclick = () => {
    shown += 4 * FAILURES_AT_ONCE;
    list();
  };
  list();
}
