// The figure as an SVG file that needs no style sheet.

import { html, svg } from "./dom.js";

const PROPERTIES = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "opacity",
  "paint-order",
];
const TEXT_PROPERTIES = ["font-family", "font-size", "font-style", "text-anchor"];

export function saveFigure({ element, camera }) {
  const copy = element.cloneNode(true);
  const originals = [...element.querySelectorAll("*")];
  copy.querySelectorAll("*").forEach((shape, index) => {
    const style = getComputedStyle(originals[index]);
    const names = shape.matches("text, tspan") ? [...PROPERTIES, ...TEXT_PROPERTIES] : PROPERTIES;
    if (shape.tagName !== "g")
      for (const name of names) shape.setAttribute(name, style.getPropertyValue(name));
  });
  copy.querySelector(".handles").remove();
  const [width, height] = camera.size;
  const paper = svg("rect", { width, height, fill: getComputedStyle(element.parentElement).backgroundColor });
  const file = svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, width, height },
    svg("title", {}, document.title),
    paper,
    ...copy.children,
  );
  const href = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(file)], { type: "image/svg+xml" }),
  );
  html("a", { href, download: "linkage.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
