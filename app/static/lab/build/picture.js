// A picture to trace over. It is read here in the browser, and is never sent or saved.

import { byId, svg, update } from "../dom.js";
import { grainFor, roundedTo } from "../mechanism.js";
import { showFault, showMessage } from "../message.js";
import { say } from "../page.js";
import { Fields } from "./fields.js";

const MOST_PIXELS = 1600;
const MOST_MEGABYTES = 30;

/** Gives a function that puts it where the camera now has it. */
export function connectPicture(figure) {
  const { camera } = figure;
  const image = svg("image", { class: "traced", "aria-hidden": "true" });
  const fields = new Fields(byId("picture-fields"));
  let picture = null;

  function show(changes) {
    picture = changes && { ...picture, ...changes };
    if (picture) figure.element.prepend(image);
    else image.remove();
    const box = (key, label, positive = false) => ({
      key: `picture-${key}`,
      label,
      value: picture[key],
      positive,
      set: (value) => show({ [key]: value }),
    });
    const remove = { key: "picture-remove", label: say("removePicture"), act: () => show(null) };
    fields.show(picture ? [box("x", ["x", ""]), box("y", ["y", ""]), box("width", say("width"), true), remove] : []);
    figure.redrawAll();
  }

  byId("picture").addEventListener("change", async ({ target }) => {
    const [file] = target.files;
    if (!file) return;
    const bitmap = file.size <= MOST_MEGABYTES * 2 ** 20 && (await createImageBitmap(file).catch(() => null));
    target.value = "";
    if (!bitmap) return showFault(say("notAPicture", { most: MOST_MEGABYTES }));
    showMessage("");
    image.setAttribute("href", shrunk(bitmap));
    const shape = bitmap.height / bitmap.width;
    const width = Math.min(camera.size[0], (camera.size[1] - camera.inset) / shape) / camera.scale;
    const tidy = (value) => roundedTo(value, 10 * grainFor(width));
    show({ x: tidy(camera.centre[0]), y: tidy(camera.centre[1]), width: tidy(width), shape });
  });

  return () => {
    if (!picture) return;
    const [width, height] = [1, picture.shape].map((side) => side * picture.width * camera.scale);
    const [x, y] = camera.toScreen([picture.x, picture.y]);
    update(image, { x: x - width / 2, y: y - height / 2, width, height });
  };
}

/** A phone's photograph is too large to redraw under a drag. */
function shrunk(bitmap) {
  const scale = Math.min(1, MOST_PIXELS / Math.max(bitmap.width, bitmap.height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [bitmap.width, bitmap.height].map((side) => Math.ceil(side * scale));
  canvas.getContext("2d").drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/webp");
}
