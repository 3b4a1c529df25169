// The tabs under the figure.

import { byId } from "./dom.js";

export function connectPanels(bench, view) {
  byId("tab-newton").hidden = !bench.cycle.four_bar;
  byId("tab-assemblies").hidden = Boolean(bench.cycle.twin);
  const tabs = [...document.querySelectorAll("[role=tab]:not([hidden])")];
  if (!tabs.some((tab) => tab.value === view.values.panel)) view.set("panel", tabs[0].value);

  function show() {
    for (const tab of tabs) {
      const isOpen = tab.value === view.values.panel;
      tab.setAttribute("aria-selected", isOpen);
      tab.tabIndex = isOpen ? 0 : -1;
      byId(tab.getAttribute("aria-controls")).hidden = !isOpen;
    }
  }

  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => view.set("panel", tab.value));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      const next = tabs.at((index + step) % tabs.length);
      next.focus();
      next.click();
    });
  });
  view.addEventListener("change", show);
  show();
}
