"use strict";
const panel = document.getElementById("inspector");
const cards = [...document.querySelectorAll("template[data-for]")]; // in the order of calculation

function dependentsOf(id) {
  const found = new Set([id]);
  for (const card of cards) {
    if (card.dataset.uses.split(" ").some((used) => found.has(used))) found.add(card.dataset.for);
  }
  found.delete(id);
  return found;
}

function select(id) {
  const card = cards.find((each) => each.dataset.for === id);
  const dependents = card ? dependentsOf(id) : new Set();
  panel.hidden = !card;
  if (card) panel.querySelector("div").replaceChildren(card.content.cloneNode(true));
  for (const element of document.querySelectorAll("[data-id]")) {
    element.classList.toggle("selected", element.dataset.id === id);
    element.classList.toggle("dependent", dependents.has(element.dataset.id));
  }
  for (const block of document.querySelectorAll("[data-shows]")) {
    const shown = block.dataset.shows.split(" ");
    block.classList.toggle("affected", shown.some((each) => dependents.has(each) || each === id));
  }
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-id]");
  if (target) select(target.dataset.id);
  else if (event.target.closest("#inspector button") || !event.target.closest("#inspector, a")) select(null);
});
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") select(null);
});
