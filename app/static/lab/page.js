// What the server put in the page: addresses, sentences in the reader's language, and the first mechanism.

export const page = JSON.parse(document.getElementById("lab-data").dataset.json);

export function say(key, values = {}) {
  return page.strings[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}
