// The live preview: posts the form as its buttons would, and swaps in what changed.
const PAUSE_MS = 400;
const LARGEST_FILE = 10 * 2 ** 20;

const form = document.getElementById("page-form");
const boxes = document.getElementById("boxes");
const preview = document.getElementById("preview");
const state = document.getElementById("preview-state");
const button = document.getElementById("update-preview");
let timer;
let isWaiting = false;
let edits = 0;

async function post(extras = {}) {
  const body = new FormData(form);
  for (const [name, value] of Object.entries(extras)) body.set(name, value);
  const response = await fetch(location.href, { method: "POST", body });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.getElementById("boxes")) throw new Error(response.url);
  return page;
}

// Offline, or signed out. The button goes through the sign-in page and keeps what was typed.
function fail() {
  state.textContent = state.dataset.failed;
  button.hidden = false;
}

function show(page) {
  for (const part of form.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    const hasBoxes = "lists" in part.dataset;
    if (!fresh || (hasBoxes ? part.dataset.lists === fresh.dataset.lists : part.innerHTML === fresh.innerHTML)) continue;
    if (hasBoxes) part.dataset.lists = fresh.dataset.lists;
    part.replaceChildren(...fresh.cloneNode(true).childNodes);
  }
  for (const control of form.querySelectorAll("[aria-describedby]")) {
    if (page.getElementById(control.id)?.hasAttribute("aria-invalid")) control.setAttribute("aria-invalid", "true");
    else control.removeAttribute("aria-invalid");
  }
  document.getElementById("refusal")?.remove();
  button.hidden = true;
}

// One request at a time, however fast the typing. An answer to older boxes is not shown.
async function update() {
  if (isWaiting || boxes.inert) return;
  isWaiting = true;
  const sent = edits;
  await post().then((page) => sent === edits && show(page), fail);
  isWaiting = false;
  if (sent === edits) preview.classList.remove("outdated");
  else updateSoon();
}

function updateSoon() {
  edits += 1;
  preview.classList.add("outdated");
  clearTimeout(timer);
  timer = setTimeout(update, PAUSE_MS);
}

// Adds, removes or moves an item. The boxes take no typing meanwhile, since they are replaced.
async function rearrange(action) {
  edits += 1;
  const answer = post({ action, _boxes_only: "true" });
  boxes.inert = true;
  await answer.then((page) => {
    const fresh = page.getElementById("boxes");
    for (const part of boxes.querySelectorAll("details[open]")) page.getElementById(part.id)?.setAttribute("open", "");
    boxes.replaceChildren(...fresh.childNodes);
  }, fail);
  boxes.inert = false;
  const near = document.getElementById("changed")?.parentElement;
  const wanted = action.startsWith("remove") ? ":scope > .adders button, [type=file]" : "input[type=text]";
  near?.querySelector(wanted)?.focus();
  updateSoon();
}

form.addEventListener("input", ({ target }) => {
  if (target.type !== "file") updateSoon();
  else if (target.files[0]?.size > LARGEST_FILE) {
    target.value = "";
    document.getElementById("picture-note").textContent = target.dataset.tooLarge;
  } else rearrange("upload");
});
form.addEventListener("submit", (event) => {
  if (!event.submitter?.hasAttribute("data-rearranges")) return;
  event.preventDefault();
  rearrange(event.submitter.value);
});
// A link to a fault opens the part that it is in.
form.addEventListener("click", ({ target }) => {
  let part = document.getElementById(decodeURIComponent(target.closest("a[href^='#']")?.hash.slice(1) ?? ""));
  for (; part; part = part.parentElement) if (part.matches("details")) part.open = true;
});
button.hidden = true;
