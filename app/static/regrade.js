// Keeps a running regrade's progress up to date, and shows the result when it ends.

const PAUSE_MS = 1000;
const progress = document.getElementById("progress");

async function refresh() {
  try {
    const html = await (await fetch(location.href)).text();
    const fresh = new DOMParser().parseFromString(html, "text/html").getElementById("progress");
    if (!fresh) return location.replace(location.pathname);
    // Only these two, so that the link beside them keeps the focus.
    for (const part of ["label", "progress"]) progress.querySelector(part).replaceWith(fresh.querySelector(part));
  } catch {
    // The server may be restarting: ask again.
  }
  setTimeout(refresh, PAUSE_MS);
}

setTimeout(refresh, PAUSE_MS);
