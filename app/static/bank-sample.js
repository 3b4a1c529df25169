// Shows a problem's preview over the assignment form. Without this, its link opens a tab.
const dialog = document.getElementById("sample-dialog");
let choice;

document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[data-sample]");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const text = await fetch(link.href).then((response) => response.text(), () => "");
  const sample = new DOMParser().parseFromString(text, "text/html").getElementById("sample");
  if (!sample) return open(link.href); // Offline or signed out, which that page will say.
  choice = link.closest("label").control;
  dialog.querySelector("#sample").replaceWith(sample);
  dialog.showModal();
});

dialog.addEventListener("click", ({ target }) => {
  if (target.matches("[data-tick]") && !choice.checked) choice.click();
  if (target.matches("button, dialog")) dialog.close();
});
