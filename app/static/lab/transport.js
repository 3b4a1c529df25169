// The buttons and the slider under a figure.

import { atMostEvery, byId } from "./dom.js";
import { say } from "./page.js";

const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };

export function connectTransport(player, reset) {
  const [play, scrub, speed] = ["play", "scrub", "speed"].map(byId);
  play.addEventListener("click", () => (player.playing ? player.pause() : player.play()));
  byId("reset").addEventListener("click", () => player.cycle && reset());
  byId("step-back").addEventListener("click", () => player.step(-1));
  byId("step-on").addEventListener("click", () => player.step(1));
  player.speed = Number(speed.value);
  speed.addEventListener("change", () => (player.speed = Number(speed.value)));
  scrub.addEventListener("input", () => player.seek(scrub.value * player.cycle?.period));
  scrub.addEventListener("keydown", (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    player.step(KEY_STEPS[event.key]);
  });

  const showState = () => {
    play.classList.toggle("playing", player.playing);
    play.title = play.ariaLabel = say(player.playing ? "pause" : "play");
  };
  player.addEventListener("play", showState);
  player.addEventListener("rest", showState);

  const describe = atMostEvery(100, () => {
    if (player.cycle && !player.playing) scrub.setAttribute("aria-valuetext", player.cycle.inputText(player.frame));
  });
  const showPosition = () => {
    scrub.value = player.position / player.cycle.period;
    describe();
  };
  player.addEventListener("move", showPosition);
  if (player.cycle) showPosition();
  showState();
}
