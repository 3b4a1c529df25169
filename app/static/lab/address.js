// The address holds what is on screen, so that a link shares it.

import { atMostEvery, byId } from "./dom.js";
import { page } from "./page.js";

export const queryFor = ({ mechanism, branch }) =>
  new URLSearchParams({ mechanism: JSON.stringify(mechanism), branch });

/** The mechanism that the address names, or null if it names none. Throws if the link was cut short. */
export function addressed() {
  const query = new URLSearchParams(location.search);
  return query.has("mechanism")
    ? { mechanism: JSON.parse(query.get("mechanism")), branch: query.get("branch") }
    : null;
}

/** The language switch comes back to the same state. */
export function setAddress(query) {
  history.replaceState(null, "", `?${query}`);
  const link = document.querySelector(".site-tools a[lang]");
  link.search = new URLSearchParams({ next: location.pathname + location.search });
}

export function keepAddress(bench, view) {
  function write() {
    const query = queryFor(bench.shown);
    for (const link of document.querySelectorAll("a[data-takes-mechanism]")) link.search = query;
    if (page.entry) query.set("entry", page.entry);
    for (const [key, value] of view.changed) query.set(key, value);
    setAddress(query);
  }
  // Safari allows only so many changes of address in a minute.
  const writeSoon = atMostEvery(400, write);
  bench.addEventListener("answer", writeSoon);
  bench.player.addEventListener("rest", writeSoon);
  view.addEventListener("change", writeSoon);
  for (const element of [byId("share"), byId("panel-forces"), document.querySelector(".site-tools")]) {
    for (const type of ["pointerdown", "focusin", "click"]) element.addEventListener(type, write, true);
  }
}
