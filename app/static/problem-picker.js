// Filters the bank's problems as the instructor types. Those already ticked stay in view.
const filter = document.querySelector("#picker-filter");
const list = document.querySelector(".picker-list");
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

filter.parentElement.hidden = false;
filter.addEventListener("keydown", (event) => {
  if (event.key === "Enter") event.preventDefault(); // It would save the assignment.
});
filter.addEventListener("input", () => {
  const words = plain(filter.value).split(/\s+/);
  for (const choice of list.querySelectorAll(".choice")) {
    const text = plain(`${choice.textContent} ${choice.dataset.words}`);
    choice.hidden = !choice.control.checked && !words.every((word) => text.includes(word));
  }
  for (const group of list.querySelectorAll("fieldset")) {
    group.hidden = !group.querySelector(".choice:not([hidden])");
  }
  list.querySelector(".no-match").hidden = Boolean(list.querySelector(".choice:not([hidden])"));
});
