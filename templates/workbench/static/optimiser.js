// The search for the best design, with its progress.
import { apply, settled, state } from "./saving.js";
import { $, ask, element, fill, words } from "./shared.js";

const dialog = $("#optimiser");
const part = (name) => $(`[name=${name}]`, dialog);
const [progress, status, found] = ["progress", ".status", "ol"].map((selector) => $(selector, dialog));
const LIKELY = ["lining.outer_diameter", "clamp.force"];
let isRunning = false;

function setRunning(running) {
  isRunning = running;
  progress.hidden = part("cancel").hidden = !running;
  part("start").hidden = part("close").hidden = part("way").disabled = part("objective").disabled = running;
  part(running ? "cancel" : "start").focus();
}

function proposal({ value, changes }) {
  const rows = changes.map((each) => element("li", {}, element("span", {}, each.label), each.old === each.new ? each.new : `${each.old} → ${each.new}`));
  const button = element("button", { onclick: () => (dialog.close(), apply(changes)) }, words.apply);
  return element("li", {}, element("p", {}, element("b", {}, value), changes.length ? button : words.noChange), element("ul", {}, ...rows));
}

function told(search) {
  if (!search.has_choices) return words.noChoice;
  const outcome = !search.best.length ? fill(words.nothingPasses, { checks: search.conflict.join("; ") }) : search.is_exhaustive ? "" : words.local;
  return [fill(words.tried, { count: search.tried }), outcome, fill(words.present, { value: search.present })].join(" ");
}

async function start() {
  found.replaceChildren();
  status.textContent = words.calculating;
  progress.removeAttribute("value");
  setRunning(true);
  const timer = setInterval(async () => {
    const { tried, most } = await ask("progress");
    if (!isRunning || !tried) return;
    Object.assign(progress, { max: most, value: tried });
    status.textContent = fill(words.tried, { count: tried });
  }, 300);
  try {
    await settled();
    const search = await ask("optimise", { objective: part("objective").value, maximise: Boolean(part("way").value) });
    status.textContent = search ? told(search) : words.cancelled;
    if (search?.has_choices) found.append(...search.best.map(proposal));
  } catch (error) {
    status.textContent = error.message;
  }
  clearInterval(timer);
  setRunning(false);
}

$("#optimise").onclick = () => {
  const objectives = state.results?.objectives ?? [];
  const chosen = [part("objective").value, ...LIKELY].find((id) => objectives.some(([each]) => each === id));
  const options = (name) => objectives.filter(([, , chapter]) => chapter === name).map(([id, label]) => new Option(label, id, false, id === chosen));
  const titles = new Map((state.groups ?? []).map(({ name, title }) => [name, title]));
  const chapters = [...new Set(objectives.map(([, , chapter]) => chapter))];
  part("objective").replaceChildren(...chapters.map((name) => element("optgroup", { label: titles.get(name) ?? "" }, ...options(name))));
  found.replaceChildren();
  status.textContent = "";
  dialog.showModal();
};
part("start").onclick = start;
part("close").onclick = () => dialog.close();
part("cancel").onclick = dialog.onclose = () => isRunning && ask("progress", { cancel: true });
