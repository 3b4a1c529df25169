// Keeping a sketch: in this tab, in the account and in a file.

import { byId, html, setText } from "../dom.js";
import { showFault, showMessage } from "../message.js";
import { page, say } from "../page.js";
import { ask, reasonFor } from "../server.js";
import { lackOf } from "./reading.js";
import { emptySketch } from "./sketch.js";

const MOST_KILOBYTES = 200;
const STORED = `linkwork-sketch-${page.owner}`;

/** A browser may refuse storage, as in another site's frame. The sketch then lasts until the page is left. */
function inStorage(work) {
  try {
    return work(sessionStorage);
  } catch {
    return null;
  }
}

/** `onOpen()` hears when a whole new sketch has been put on the paper. */
export function connectKeeping(draft, onOpen) {
  const nameBox = byId("name");
  let id = null;

  function keep() {
    const kept = JSON.stringify({ id, name: nameBox.value, sketch: draft.sketch });
    inStorage((storage) => storage.setItem(STORED, kept));
    if (page.owner) byId("save-copy").hidden = !id;
  }

  function open(opened) {
    [id, nameBox.value] = [opened.id ?? null, opened.name ?? ""];
    draft.selected = null;
    draft.commit(opened.sketch);
    onOpen();
  }

  async function save(asCopy) {
    const { sketch, mechanism, branch } = await draft.answered();
    const name = nameBox.value.trim() || nameBox.placeholder;
    try {
      const body = { id: asCopy ? null : id, name, sketch, ...(branch && { mechanism, branch }) };
      ({ id } = await ask(page.urls.save, body));
      keep();
      setText(byId("saved"), say("saved", { name }));
    } catch (error) {
      setText(byId("saved"), reasonFor(error));
    }
  }

  async function openFile({ target }) {
    const [file] = target.files;
    if (!file) return;
    try {
      if (file.size > MOST_KILOBYTES * 1000) return showFault(say("fileTooLarge", { most: MOST_KILOBYTES }));
      open({ ...(await ask(page.urls.file, file)), name: file.name.replace(/\.\w+$/, "").slice(0, 80) });
      showMessage("");
    } catch (error) {
      showFault(reasonFor(error));
    } finally {
      target.value = "";
    }
  }

  async function download() {
    const { mechanism } = await draft.answered();
    if (!mechanism) return;
    const href = URL.createObjectURL(new Blob([`${JSON.stringify(mechanism)}\n`], { type: "application/json" }));
    html("a", { href, download: `${nameBox.value.trim() || nameBox.placeholder}.json` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  byId("save")?.addEventListener("click", () => save(false));
  byId("save-copy")?.addEventListener("click", () => save(true));
  byId("file").addEventListener("change", openFile);
  byId("download").addEventListener("click", download);
  byId("clear").addEventListener("click", () => open({ sketch: emptySketch() }));
  nameBox.addEventListener("input", keep);
  draft.addEventListener("answer", keep);
  draft.addEventListener("edit", () => {
    setText(byId("saved"), "");
    byId("download").disabled = Boolean(lackOf(draft.sketch));
  });

  // What this tab was drawing is one undo away from whatever the address opens.
  open(inStorage((storage) => JSON.parse(storage.getItem(STORED))) ?? { sketch: emptySketch() });
  draft.past = [];
  if (page.opened) open(page.opened);
  if (page.fault) showFault(page.fault);
  // A reload must bring back the work, and not what it started from.
  history.replaceState(null, "", location.pathname);
  document.querySelector(".site-tools a[lang]").search = new URLSearchParams({ next: location.pathname });
}
