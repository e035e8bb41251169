// Keeps the page and the design's file in step: every edit is saved in turn, and an edit from outside is read.
import { $, Unreachable, ask, complain, fill, notify, withdraw, words } from "./shared.js";

const POLL = 500;
const ONE_STEP = 1500; // edits of one field within this time are undone together
const queue = [];
const [undone, done] = [[], []];
let sending = null;
let last = { key: "", time: 0 };
let count = 0;
let listener;
let base; // the text that the form shows

export let state = null;
export const isWaiting = (key) => queue.some((each) => each.key === key);
export const settled = async () => {
  while (sending) await sending;
  if (queue.length) throw new Unreachable(words.stopped);
};

function adopt(fresh, isNewStep) {
  state = fresh;
  $("#undo").disabled = !done.length;
  $("#redo").disabled = !undone.length;
  listener(fresh, isNewStep);
}

function showSaved(word) {
  $("#saved").textContent = words[word];
  $("#saved").className = word;
}

// `change` has values and sections, or a text with its base. Changes with the same `key` make one step.
export function edit(change, key = "") {
  count += 1;
  withdraw("applied"); // its button would undo this edit instead
  const waiting = queue.length > (sending ? 1 : 0) ? queue.at(-1) : null;
  if (key && waiting?.key === key) waiting.change = { ...change, ...("base" in change && { base: waiting.change.base }) };
  else queue.push({ change, key });
  flush();
}

function flush() {
  if (!queue.length) return;
  sending ??= sendAll().finally(() => (sending = null));
}

async function sendAll() {
  showSaved("saving");
  let hasFailed = false;
  while (queue.length) {
    const { change, key, stacks } = queue[0];
    if (stacks && !stacks.from.length) {
      queue.shift();
      continue;
    }
    try {
      const fresh = await ask("edit", { base, ...(stacks ? { text: stacks.from.at(-1) } : change) });
      queue.shift();
      const isNewStep = !key || key !== last.key || Date.now() - last.time > ONE_STEP;
      last = { key, time: Date.now() };
      if (fresh.merged) done.length = undone.length = 0;
      else if (stacks) (stacks.from.pop(), stacks.to.push(state.text));
      else if (fresh.text !== state.text) (isNewStep && done.push(state.text), (undone.length = 0));
      if (fresh.conflict) tellConflict(fresh.conflict, change?.prevails);
      if (!fresh.conflict || !queue.length) base = fresh.text;
      withdraw("fault");
      hasFailed = false;
      adopt(fresh, isNewStep);
    } catch (error) {
      complain(error);
      hasFailed = true;
      if (error instanceof Unreachable) break;
      queue.shift();
    }
  }
  showSaved(hasFailed ? "unsaved" : "saved");
}

function tellConflict({ copy, text }, hasPrevailed) {
  if (hasPrevailed) return notify("conflict", fill(words.otherKept, { file: copy }), { stays: true });
  const action = { label: words.useMine, run: () => edit({ text, prevails: true }) };
  notify("conflict", fill(words.conflict, { file: copy }), { isFault: true, action });
}

function travel(from, to) {
  count += 1;
  withdraw("applied");
  queue.push({ stacks: { from, to } });
  flush();
}

export const undo = () => travel(done, undone);
export const redo = () => travel(undone, done);

// For proposals: a remedy, or the result of a search.
export function apply(changes) {
  edit({ values: Object.fromEntries(changes.map((each) => [each.id, each.typed])) });
  const told = changes.map((each) => `${each.label} ${each.new}`).join("; ");
  notify("applied", fill(words.applied, { changes: told }), { action: { label: words.undo, run: undo } });
}

export async function refresh() {
  const before = count;
  if (queue.length || (state && (await ask("stamp")).stamp === state.stamp)) return;
  const fresh = await ask("state");
  if (count !== before) return;
  if (state && fresh.text !== state.text) {
    done.length = undone.length = 0;
    notify("outside", words.outside);
  }
  base = fresh.text;
  adopt(fresh, true);
}

export async function keepInStep(onState) {
  listener = onState;
  showSaved("saved");
  addEventListener("beforeunload", (event) => (queue.length || $("#saved").className === "unsaved") && event.preventDefault());
  for (let fault = ""; ; await new Promise((wake) => setTimeout(wake, POLL))) {
    try {
      flush();
      await refresh();
      if (fault && !queue.length) ["stopped", "unread"].forEach(withdraw);
      fault = "";
    } catch (error) {
      if (error.message !== fault) notify(error instanceof Unreachable ? "stopped" : "unread", error.message, { isFault: true });
      fault = error.message;
    }
  }
}
