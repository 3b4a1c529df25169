// A verdict is about the text that was sent, so it fades while the box holds something else.
for (const box of document.querySelectorAll(".box")) {
  const control = box.querySelector("input, select");
  const sent = control.value;
  control.addEventListener("input", () => box.classList.toggle("edited", control.value !== sent));
}

// A screen reader may pass over an alert that was there when the page loaded, but not over the focus.
const refusal = document.querySelector(".worksheet > [role=alert]");
if (refusal) {
  refusal.tabIndex = -1;
  refusal.focus();
}
