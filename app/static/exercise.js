// A verdict is about the text that was sent, so it fades while the box holds something else.
for (const box of document.querySelectorAll(".box")) {
  const control = box.querySelector("input, select");
  const sent = control.value;
  control.addEventListener("input", () => box.classList.toggle("edited", control.value !== sent));
}
