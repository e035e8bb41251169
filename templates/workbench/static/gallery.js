import { $, ask, complain, element, query, send, takeDrops, words } from "./shared.js";

const dialog = $("#verification");
const addressOf = (design) => `/?${new URLSearchParams({ ...Object.fromEntries(query), design })}`;

async function openMemo(file) {
  const link = $("a", dialog);
  $("h2", dialog).textContent = words.verifying;
  $("ul", dialog).replaceChildren();
  [dialog.className, link.hidden, $("progress", dialog).hidden] = ["", true, false];
  dialog.showModal();
  const found = await send("unpack", file).catch((error) => {
    dialog.close();
    throw error;
  });
  $("h2", dialog).textContent = !found.agrees ? words.differs : found.reservations.length ? words.agreesSoFar : words.agrees;
  $("ul", dialog).append(...[...found.findings, ...found.reservations].map((each) => element("li", {}, each)));
  [dialog.className, link.hidden, $("progress", dialog).hidden] = [found.agrees ? "pass" : "fail", false, true];
  link.href = addressOf(found.design);
  if (!dialog.open) dialog.showModal();
  link.focus();
}

async function open(files) {
  const yaml = files.filter((file) => /\.ya?ml$/i.test(file.name));
  const texts = await Promise.all(yaml.map((file) => file.slice(0, 1e6).text()));
  const main = yaml[texts.findIndex((text) => /^\W?kind\W? *:/im.test(text))] ?? yaml[0];
  const memo = files.find((file) => /\.pdf$/i.test(file.name));
  if (!main && !memo) throw new Error(words.noDesign);
  if (!main) return openMemo(memo);
  const { design } = await send("unpack", main);
  // A method comes first, since the design misses the method's own files only once it has the method.
  for (const file of new Set([...yaml, ...files])) if (file !== main) await send("upload", file, { design });
  location.assign(addressOf(design));
}

for (const card of document.querySelectorAll(".cards button")) {
  card.onclick = async () => {
    card.disabled = true;
    await ask("start", { ...card.dataset }).then(({ design }) => location.assign(addressOf(design)), complain);
    card.disabled = false;
  };
}
$("#zone input").onchange = ({ target }) => open([...target.files]).catch(complain).finally(() => (target.value = ""));
$("[name=close]", dialog).onclick = () => dialog.close();
takeDrops(document.body, open);
