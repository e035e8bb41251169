// Keeps the page and the design's file in step: every edit is saved in turn, and an edit from outside is read.
import { $, Unreachable, ask, complain, fill, notify, setBehind, withdraw, words } from "./shared.js";

const POLL = 500;
const ONE_STEP = 1500; // edits of one field within this time are undone together
const queue = [];
const [undone, done] = [[], []];
let sending = null;
let last = { key: "", time: 0 };
let count = 0;
let listener;
let conflict = null;
let isStepUnshown = false;

export let state = null;
export const isWaiting = (key) => key === conflict?.key || queue.some((each) => each.key === key);
export const settled = async () => {
  while (sending) await sending;
  if (queue.length) throw new Unreachable(words.stopped);
};

function adopt(fresh, isNewStep) {
  [state, isStepUnshown] = [fresh, false];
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
  setBehind("edits", true);
  let hasFailed = false;
  while (queue.length) {
    try {
      await send(queue[0]);
      hasFailed = false;
    } catch (error) {
      complain(error);
      hasFailed = true;
      if (error instanceof Unreachable) break;
      queue.shift();
      listener(state, false); // the refused edit has stopped the work on the memo
    }
  }
  showSaved(hasFailed ? "unsaved" : "saved");
  setBehind("edits", queue.length > 0);
}

async function send({ change, key, stacks }) {
  if (stacks && !stacks.from.length) return queue.shift();
  const goesOn = conflict && key === conflict.key && { base: conflict.base, copy: conflict.copy };
  const asked = { base: state.text, ...(stacks ? { text: stacks.from.at(-1) } : change), ...goesOn };
  const followed = queue.slice(1).some((each) => !each.stacks);
  const fresh = await ask("edit", { ...asked, followed });
  queue.shift();
  const isNewStep = !key || key !== last.key || Date.now() - last.time > ONE_STEP;
  last = { key, time: Date.now() };
  if (fresh.merged) done.length = undone.length = 0;
  else if (stacks) (stacks.from.pop(), stacks.to.push(state.text));
  else if (fresh.text !== state.text) (isNewStep && done.push(state.text), (undone.length = 0));
  if (asked.prevails) notify("conflict", fill(words.otherKept, { file: fresh.conflict.copy }), { stays: true });
  else if (fresh.conflict) holdConflict({ ...fresh.conflict, key: key || "step", base: asked.base });
  else if (goesOn) (withdraw("conflict"), (conflict = null));
  withdraw("fault");
  isStepUnshown ||= isNewStep;
  if (followed) return (state = { ...state, text: fresh.text, stamp: "" });
  adopt(fresh, isStepUnshown);
}

// Until the user chooses, what they type there stays in view and goes to the one copy.
function holdConflict(held) {
  const isNew = held.copy !== conflict?.copy;
  conflict = held;
  if (!isNew) return;
  const choose = (settle) => async () => {
    await settled();
    const { text } = conflict;
    conflict = null;
    settle(text);
  };
  const actions = [
    [words.useMine, choose((text) => edit({ text, prevails: true }))],
    [words.useTheirs, choose(() => adopt(state, true))],
  ];
  notify("conflict", fill(words.conflict, { file: held.copy }), { isFault: true, actions, mustChoose: true });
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
  edit({ values: Object.assign({}, ...changes.map((each) => each.values)) });
  const told = changes.map((each) => `${each.label} ${each.new}`).join("; ");
  notify("applied", fill(words.applied, { changes: told }), { actions: [[words.undo, undo]] });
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
      if (!fault || queue.length) continue;
      ["stopped", "unread"].forEach(withdraw);
      showSaved("saved");
      fault = "";
    } catch (error) {
      if (error.message !== fault) notify(error instanceof Unreachable ? "stopped" : "unread", error.message, { isFault: true });
      if (!(error instanceof Unreachable)) showSaved("unsaved");
      fault = error.message;
    }
  }
}
