// The verdicts on memos' PDFs. Each file has an entry of its own, which only the answer on that file fills.
import { $, ask, element, query, send, words } from "./shared.js";

const dialog = $("#verification");
const entries = new Map(); // from each section to the report that it shows

export const isPdf = (file) => /\.pdf$/i.test(file.name);
export const hasEntries = () => entries.size > 0;
export const addressOf = (design) => {
  const kept = [...query].filter(([key]) => key !== "memo");
  return `/?${new URLSearchParams({ ...Object.fromEntries(kept), design })}`;
};

function show(section, report) {
  const { name, title, design, tone = "", headline, verdict, remarks = [], details = [], isPending } = report;
  section.className = tone;
  section.ariaLabel = name;
  section.replaceChildren(
    ...[
      element("h3", {}, name),
      title && element("p.quiet", {}, title),
      headline && element("p.headline", { role: "status" }, [headline, verdict].filter(Boolean).join(" ")),
      isPending && element("progress"),
      ...remarks.map((each) => element("p", {}, each)),
      details.length > 0 && element("ul", {}, ...details.map((each) => element("li", {}, each))),
      design && element("p.opening", {}, element("a.button", { href: addressOf(design) }, words.openDesign), element("span.quiet", {}, design)),
    ].filter(Boolean),
  );
  entries.set(section, report);
  remember();
  if (!dialog.open) dialog.showModal();
}

// So the verdicts are still there for one who opens a design and goes back.
const remember = () => history.replaceState({ reports: [...entries.values()] }, "");

export function addEntry(report) {
  const section = $(".entries", dialog).appendChild(element("section"));
  show(section, report);
  section.scrollIntoView({ block: "nearest" });
  return section;
}

async function follow(name, answer) {
  const section = addEntry({ name, headline: words.verifying, isPending: true });
  show(section, await answer.catch((error) => ({ name, tone: "fail", headline: words.notVerified, remarks: [error.message] })));
}

export const verify = (file) => follow(file.name, send("unpack", file));

// A PDF that the design names and lacks is its cover. Any other is taken for a memo.
export async function isMemo(file, design) {
  return isPdf(file) && !(await ask("misses", {}, { design, name: file.name })).is_missed;
}

$("[name=close]", dialog).onclick = () => dialog.close();
dialog.onclose = () => {
  if (dialog.open) return; // a verdict has opened it again, before this event came
  for (const [section, report] of entries) if (!report.isPending) (section.remove(), entries.delete(section));
  remember();
};

if (history.state?.reports) {
  for (const each of history.state.reports) addEntry(each.isPending ? { name: each.name, tone: "open", headline: words.notVerified, remarks: [words.leftEarly] } : each);
} else if (query.has("memo")) follow(query.get("memo"), ask("opening_memo"));
