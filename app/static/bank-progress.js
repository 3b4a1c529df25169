// Checking a problem's draws can take some seconds. Says so once a form has waited for one.
const WAIT_MS = 1000;

const status = document.getElementById("progress");
let timer;

document.addEventListener("submit", (event) => {
  if (event.defaultPrevented || event.submitter?.formTarget) return;
  clearTimeout(timer);
  timer = setTimeout(() => status.replaceChildren(document.createElement("progress"), status.dataset.text), WAIT_MS);
});
// Back shows the page as it was left.
addEventListener("pagehide", () => {
  clearTimeout(timer);
  status.replaceChildren();
});
