// The one place on a page where the lab says what happened.

import { byId, setText } from "./dom.js";

export function showMessage(text, isFault = false) {
  byId("message").className = text ? `notice ${isFault ? "error" : ""}` : "";
  setText(byId("message"), text);
}

export const showFault = (text) => showMessage(text, true);
