// The live preview: posts the form as its "Update the preview" button would, and swaps in what changed.
const PAUSE_MS = 400;

const form = document.getElementById("page-form");
const preview = document.getElementById("preview");
const state = document.getElementById("preview-state");
const button = document.getElementById("update-preview");
let timer;
let isWaiting = false;
let isOutdated = false;

function show(page) {
  for (const part of form.querySelectorAll("[data-live]")) {
    const fresh = page.getElementById(part.id);
    if (part.innerHTML !== fresh.innerHTML) part.replaceChildren(...fresh.childNodes);
  }
  for (const control of form.querySelectorAll("[aria-describedby]")) {
    const isInvalid = page.getElementById(control.id).hasAttribute("aria-invalid");
    if (isInvalid) control.setAttribute("aria-invalid", "true");
    else control.removeAttribute("aria-invalid");
  }
  document.getElementById("refusal")?.remove();
}

// One request at a time, however fast the typing.
async function update() {
  if (isWaiting) return;
  isWaiting = true;
  isOutdated = false;
  try {
    const body = new URLSearchParams(new FormData(form));
    const response = await fetch(location.href, { method: "POST", body });
    show(new DOMParser().parseFromString(await response.text(), "text/html"));
    button.hidden = true;
  } catch {
    // Offline, or signed out. The button goes through the sign-in page and keeps what was typed.
    state.textContent = state.dataset.failed;
    button.hidden = false;
  }
  isWaiting = false;
  if (isOutdated) updateSoon();
  else preview.classList.remove("outdated");
}

function updateSoon() {
  isOutdated = true;
  preview.classList.add("outdated");
  clearTimeout(timer);
  timer = setTimeout(update, PAUSE_MS);
}

form.addEventListener("input", updateSoon);
button.hidden = true;
