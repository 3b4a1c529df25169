// Building elements. Text always goes in as text.

export const byId = (id) => document.getElementById(id);

export const reducedMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Sets only those that differ from the last time, so that the browser restyles nothing needlessly. */
export function update(element, attributes) {
  for (const name in attributes) {
    if (element.lastAttributes?.[name] !== attributes[name]) element.setAttribute(name, attributes[name]);
  }
  element.lastAttributes = attributes;
}

/** A symbol is [letter, subscript]. The point "O2" is ["O", "2"]. */
export const symbolOf = (name) => name.match(/^(\D+)(\d+)$/)?.slice(1) ?? [name, ""];

/** The names of some points as one word, such as O₂A. */
export const subscripted = (names) => names.join("").replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[digit]);

export function typeset([letter, index], colour) {
  const subscript = index ? [html("sub", {}, index)] : [];
  return html(
    "span",
    { class: `lab-symbol ${colour ? `link-${colour}` : ""}` },
    html("i", {}, letter),
    ...subscript,
  );
}

/** Leaves the same text alone, so that a screen reader does not repeat it. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Runs `work` once before the next frame, however often it is asked for. */
export function eachFrame(work) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      work();
    });
  };
}

/** Runs `work` at most once in `milliseconds`, and always after the last call. */
export function atMostEvery(milliseconds, work) {
  let timer = null;
  return () => {
    timer ??= setTimeout(() => {
      timer = null;
      work();
    }, milliseconds);
  };
}
