// A slider under a field, over a plot of the tightest check at each of its stops.
import { edit, settled } from "./saving.js";
import { ask, complain, element, words } from "./shared.js";

const TALLEST = 1.3; // the utilisation at the top of the plot
let open = null;

export function toggleSlider(field) {
  const wasOpen = open?.field === field;
  if (open) (open.root.remove(), (open.field.vary.ariaExpanded = false));
  open = null;
  if (wasOpen) return;
  open = { field, root: element("div.slider", {}, element("p.quiet", {}, words.calculating)) };
  field.root.append(open.root);
  field.vary.ariaExpanded = true;
  draw(open);
}

// Its own edits leave its plot true.
export function refreshSlider(state) {
  if (!open || state.problems.length) return;
  if (open.moves) open.moves = document.activeElement === open.range && open.typed.has(open.field.data.typed);
  if (!open.moves) {
    open.root.classList.add("old");
    clearTimeout(open.timer);
    open.timer = setTimeout(draw, 700, open);
  }
}

async function draw(slider) {
  const { field, root } = slider;
  const band = await settled().then(() => ask("band", { id: field.data.id })).catch((error) => {
    if (slider === open) toggleSlider(field);
    complain(error);
  });
  if (!band || slider !== open) return;
  const { points, present } = band;
  const range = element("input", { type: "range", min: 0, max: points.length - 1, value: present, ariaLabel: field.data.label });
  const reading = element("p.reading");
  const read = (index) => {
    const { shown, verdict, outcome, why } = points[index];
    reading.replaceChildren(element("b", {}, shown), " ", outcome ? element(`b.${verdict}`, {}, `${outcome}. `) : "", why);
    range.ariaValueText = reading.textContent;
    bars.forEach((bar, at) => bar.classList.toggle("present", at === Number(range.value)));
  };
  range.oninput = () => {
    slider.moves = true;
    read(range.value);
    edit({ values: points[range.value].values }, `slider ${field.data.id}`);
  };
  const bars = points.map((point, index) => {
    const bar = element(`span.${point.verdict}`, { onmouseenter: () => read(index), onmouseleave: () => read(range.value) });
    bar.onclick = () => (range.focus(), (range.value = index), range.oninput());
    bar.style.setProperty("--height", Math.min(point.share ?? (point.outcome && point.verdict !== "fail" ? 0.1 : TALLEST), TALLEST) / TALLEST);
    return bar;
  });
  const ends = element("p.ends", {}, element("span", {}, points[0].shown), element("span", {}, points.at(-1).shown));
  Object.assign(slider, { range, typed: new Set(points.map((each) => each.values[field.data.id])) });
  root.className = "slider";
  root.style.cssText = `--count: ${points.length}; --limit: ${1 / TALLEST}`;
  root.replaceChildren(element("div.plot", {}, ...bars), range, ends, reading, element("p.quiet", {}, words.allSized));
  read(present);
}
