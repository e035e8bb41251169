// The text view of the design's file.
import { edit, isWaiting } from "./saving.js";
import { $, element } from "./shared.js";

const [area, numbers] = [$("#source textarea"), $("#source pre")];
let base = ""; // what the file held when the present typing began
let faulty = [];

function number() {
  const lines = area.value.split("\n").map((_, index) => (faulty.includes(index + 1) ? element("mark", {}, `${index + 1}\n`) : `${index + 1}\n`));
  numbers.replaceChildren(...lines, "\n\n");
  numbers.scrollTop = area.scrollTop;
}

export function showSource({ text, problems }) {
  faulty = problems.filter((each) => each.is_in_design).map((each) => each.line);
  if (!isWaiting("text")) {
    const { selectionStart, selectionEnd, scrollTop } = area;
    if (area.value !== text) Object.assign(area, { value: text, selectionStart, selectionEnd, scrollTop });
    base = text;
  }
  number();
}

export function goToLine(line) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  area.focus();
  area.setSelectionRange(start + (lines[line - 1]?.length ?? 0), start + (lines[line - 1]?.length ?? 0));
  area.scrollTo(0, (line - 6) * parseFloat(getComputedStyle(area).lineHeight));
}

export function lineOf(id) {
  const lines = area.value.toLowerCase().split("\n");
  const next = (from, key) => Math.max(from, lines.findIndex((line, index) => index >= from && line.trimStart().startsWith(`${key}:`)));
  return 1 + id.split(".").reduce(next, 0);
}

area.oninput = () => {
  edit({ text: area.value, base }, "text");
  base = area.value;
  number();
};
area.onscroll = () => (numbers.scrollTop = area.scrollTop);
