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
  /** Each drawing that is opened gets a new `origin`. After an undo past that, Save must not replace the one opened. */
  let saved = {};
  let openings = 0;
  const savedId = () => (saved.origin === draft.sketch.origin && saved.id) || null;

  function keep() {
    const kept = JSON.stringify({ id: savedId(), name: nameBox.value, sketch: draft.sketch });
    inStorage((storage) => storage.setItem(STORED, kept));
    if (page.owner) byId("save-copy").hidden = !savedId();
  }

  function open(opened) {
    saved = { id: opened.id, origin: ++openings };
    nameBox.value = opened.name ?? "";
    draft.selected = null;
    draft.commit({ ...opened.sketch, origin: saved.origin });
    onOpen();
  }

  async function save(asCopy) {
    const { mechanism, branch } = await draft.answered();
    const { origin, ...sketch } = draft.sketch;
    const name = nameBox.value.trim() || nameBox.placeholder;
    try {
      const body = { id: asCopy ? null : savedId(), name, sketch, ...(branch && { mechanism, branch }) };
      saved = { ...(await ask(page.urls.save, body)), origin };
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
  draft.select(null);
  if (page.opened) open(page.opened);
  if (page.fault) showFault(page.fault);
  // A reload must bring back the work, and not what it started from.
  history.replaceState(null, "", location.pathname);
  document.querySelector(".site-tools a[lang]").search = new URLSearchParams({ next: location.pathname });
}
