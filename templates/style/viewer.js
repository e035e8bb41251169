// Finding one's way on screen: the contents in the bar, and drawings at any size.
"use strict";
(() => {
  const menu = document.querySelector("#bar details");
  const viewer = document.getElementById("viewer");
  const stage = viewer.querySelector("div");
  const PICTURES = "figure > svg, figure > img, .sheet > svg";
  let zoom = 1;

  menu.querySelector("summary").addEventListener("click", () => {
    const entries = [...document.querySelectorAll("h2[id], .sheet")].map((place) => {
      const [item, link] = ["li", "a"].map((tag) => document.createElement(tag));
      link.href = `#${place.id}`;
      link.textContent = place.dataset.title ?? place.textContent;
      item.append(link);
      return item;
    });
    menu.querySelector("ol").replaceChildren(...entries);
  });

  // What lies in the middle stays there.
  function zoomBy(factor) {
    const [across, down] = [stage.clientWidth / 2, stage.clientHeight / 2];
    const [x, y] = [(stage.scrollLeft + across) / stage.scrollWidth, (stage.scrollTop + down) / stage.scrollHeight];
    zoom = Math.min(Math.max(zoom * factor, 1), 12);
    stage.style.setProperty("--zoom", zoom);
    stage.scrollTo(x * stage.scrollWidth - across, y * stage.scrollHeight - down);
  }

  function view(picture) {
    const copy = picture.cloneNode(true);
    const { width, height } = picture.getBoundingClientRect();
    copy.removeAttribute("tabindex");
    stage.style.setProperty("--ratio", width / height);
    stage.replaceChildren(copy);
    viewer.showModal();
    stage.focus();
    zoomBy(0);
  }

  function prepare() {
    for (const picture of document.querySelectorAll(PICTURES)) picture.tabIndex = 0;
    // On a phone an equation scrolls sideways, and its own number is out of sight.
    for (const each of document.querySelectorAll(".equation:not([data-number])[id^=eq-]")) each.dataset.number = `(${each.id.slice(3)})`;
  }

  viewer.querySelector("[name=in]").onclick = () => zoomBy(1.5);
  viewer.querySelector("[name=out]").onclick = () => zoomBy(1 / 1.5);
  viewer.querySelector("[name=close]").onclick = () => viewer.close();
  stage.ondblclick = () => zoomBy(2);
  stage.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomBy(event.deltaY < 0 ? 1.15 : 1 / 1.15);
  });
  stage.onpointermove = (event) => {
    if (event.pointerType === "mouse" && event.buttons) stage.scrollBy(-event.movementX, -event.movementY);
  };
  document.addEventListener("click", ({ target }) => {
    if (!target.closest("#bar summary")) menu.open = false;
    if (target.closest(PICTURES) && !target.closest("[data-id]")) view(target.closest(PICTURES));
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") menu.open = false;
    if (event.key === "Enter" && event.target.matches(PICTURES)) view(event.target);
    if (viewer.open && "+=-".includes(event.key)) zoomBy(event.key === "-" ? 1 / 1.5 : 1.5);
  });
  document.addEventListener("renewed", prepare);
  prepare();
})();
