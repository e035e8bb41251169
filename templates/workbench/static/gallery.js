import { addEntry, addressOf, hasEntries, isMemo, isPdf, verify } from "./memos.js";
import { $, ask, complain, send, takeDrops, words } from "./shared.js";

// Answers with the design's name, and with the PDFs that are not its own.
async function copyDesign(main, others) {
  const { design } = await send("unpack", main);
  const memos = [];
  for (const file of others) {
    if (await isMemo(file, design)) memos.push(file);
    else await send("upload", file, { design });
  }
  return { design, memos };
}

async function open(files) {
  const yaml = files.filter((file) => /\.ya?ml$/i.test(file.name));
  const texts = await Promise.all(yaml.map((file) => file.slice(0, 1e6).text()));
  const main = yaml[texts.findIndex((text) => /^\W?kind\W? *:/im.test(text))] ?? yaml[0];
  const pdfs = files.filter(isPdf);
  if (!main && !pdfs.length) throw new Error(words.noDesign);
  if (!main) return pdfs.forEach(verify);
  // A method comes first, since the design misses the method's own files only once it has the method.
  const others = [...new Set([...yaml, ...files])].filter((file) => file !== main);
  try {
    const { design, memos } = await copyDesign(main, others);
    memos.forEach(verify);
    // Going to the design would take the verdicts away.
    if (hasEntries()) addEntry({ name: main.name, design, remarks: [words.isDesign] });
    else location.assign(addressOf(design));
  } catch (error) {
    if (!pdfs.length && !hasEntries()) throw error;
    pdfs.forEach(verify);
    addEntry({ name: main.name, tone: "fail", remarks: [error.message] });
  }
}

for (const card of document.querySelectorAll(".cards button")) {
  card.onclick = async () => {
    card.disabled = true;
    await ask("start", { ...card.dataset }).then(({ design }) => location.assign(addressOf(design)), complain);
    card.disabled = false;
  };
}
$("#zone input").onchange = ({ target }) => open([...target.files]).catch(complain).finally(() => (target.value = ""));
takeDrops(document.body, open);
