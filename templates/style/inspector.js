// Where a number comes from, and what it moves. Whoever replaces a part of the page sends the event `renewed`.
"use strict";
(() => {
  const panel = document.getElementById("inspector");
  const button = (name) => panel.querySelector(`button[name=${name}]`);
  const words = (text) => text.split(" ").filter(Boolean);
  let cards = new Map();
  let path = []; // the ids that the reader has followed; the last is shown
  let opener = null;

  function prepare() {
    const found = [...document.querySelectorAll("template[data-for]")];
    cards = new Map(found.map(({ dataset, content }) => [dataset.for, { content, causes: words(dataset.causes), bounds: words(dataset.bounds) }]));
    for (const element of document.querySelectorAll(":is(.equation, .check, .v[data-id]):not([tabindex])")) {
      if (cards.has(idOf(element)) && !element.closest("#inspector, .check .v, .ledger")) element.tabIndex = 0;
    }
    if (path.length) show(path.filter((id) => cards.has(id)));
  }

  function idOf(element) {
    return element.dataset.id ?? (element.matches(".check") ? element.id : element.dataset.shows);
  }

  function usersOf(id) {
    return [...cards].filter(([, card]) => card.causes.includes(id) || card.bounds.includes(id)).map(([user]) => user);
  }

  function dependentsOf(id) {
    const found = new Set([id]);
    for (const each of found) for (const user of usersOf(each)) found.add(user);
    found.delete(id);
    return found;
  }

  function row(id) {
    const [name, statement] = cards.get(id).content.children;
    const [item, link, label, value] = ["li", "button", "span", "span"].map((tag) => document.createElement(tag));
    link.dataset.follow = id;
    label.textContent = name.textContent;
    value.append(...(statement.querySelector("a") ?? statement).cloneNode(true).childNodes);
    value.className = statement.className;
    link.append(label, value);
    item.append(link);
    return item;
  }

  function show(followed) {
    path = followed;
    const id = path.at(-1);
    const card = cards.get(id);
    const dependents = card ? dependentsOf(id) : new Set();
    panel.hidden = !card;
    if (card) {
      panel.querySelector(".card").replaceChildren(card.content.cloneNode(true));
      for (const [name, ids] of Object.entries({ causes: card.causes, bounds: card.bounds, users: usersOf(id) })) {
        const list = panel.querySelector(`[data-list=${name}]`);
        list.hidden = !ids.length;
        list.querySelector("ul").replaceChildren(...ids.map(row));
      }
      const count = [...dependents].filter((each) => !each.startsWith("check-")).length;
      panel.querySelector(".reach").hidden = !count;
      panel.querySelector(".reach strong").textContent = count;
      button("back").disabled = path.length < 2;
      button("change").hidden = !window.changeable?.(id);
    }
    for (const element of document.querySelectorAll("section [data-id]")) {
      element.classList.toggle("selected", element.dataset.id === id);
      element.classList.toggle("dependent", dependents.has(element.dataset.id));
    }
    for (const block of document.querySelectorAll("[data-shows]")) {
      block.classList.toggle("affected", words(block.dataset.shows).some((each) => dependents.has(each) || each === id));
    }
  }

  function go(followed) {
    show(followed);
    panel.scrollTop = 0;
    if (!panel.hidden) panel.focus({ preventScroll: true });
  }

  function open(element) {
    opener = element.closest("[tabindex]");
    go([idOf(element)]);
    const [own, card] = [element, panel].map((each) => each.getBoundingClientRect());
    if (own.bottom > card.top && own.right > card.left) scrollBy(0, own.bottom - card.top + 16);
  }

  function close() {
    if (panel.contains(document.activeElement)) opener?.focus({ preventScroll: true });
    show([]);
  }

  button("back").onclick = () => go(path.slice(0, -1));
  button("close").onclick = close;
  button("change").onclick = () => document.dispatchEvent(new CustomEvent("change-wanted", { detail: path.at(-1) }));
  panel.addEventListener("click", (event) => {
    event.stopPropagation();
    const link = event.target.closest("[data-follow]");
    if (link) go([...path, link.dataset.follow]);
  });
  document.addEventListener("click", ({ target }) => {
    if (target.closest("a, #tools")) return;
    const element = target.closest("[data-id], .equation, .check");
    if (element) open(element);
    else if (path.length) close();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
    else if (event.key === "Backspace" && path.length > 1) go(path.slice(0, -1));
    else if (["Enter", " "].includes(event.key) && event.target.matches(".equation, .check, .v")) {
      event.preventDefault();
      open(event.target);
    }
  });
  document.addEventListener("renewed", prepare);
  prepare();
})();
