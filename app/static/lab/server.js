// Asking the solver. A failure becomes a Refusal with a sentence to show.

import { page, say } from "./page.js";

const TRIES_WHEN_BUSY = 4;

export class Refusal extends Error {
  constructor({ code, message }) {
    super(message);
    this.code = code;
  }
}

const lost = () => new Refusal({ code: "offline", message: say("offline") });

async function send(url, body, signal) {
  const headers = { "Content-Type": "application/json", "X-CSRFToken": page.csrf };
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const request = { method: "POST", headers, body: content, redirect: "manual", signal };
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(url, request).catch(() => Promise.reject(lost()));
    if (response.ok) return response;
    if (response.type === "opaqueredirect")
      throw new Refusal({ code: "signed-out", message: say("signedOut") });
    const { error } = await response.json().catch(() => Promise.reject(lost()));
    if (error.code !== "busy" || attempt === TRIES_WHEN_BUSY) throw new Refusal(error);
    await new Promise((resolve) => setTimeout(resolve, 400 * attempt));
  }
}

export async function ask(url, body) {
  return (await send(url, body)).json().catch(() => Promise.reject(lost()));
}

/** Yields each line of JSON as it arrives. */
export async function* listen(url, body, signal) {
  const reader = (await send(url, body, signal)).body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { done, value } = await reader.read().catch(() => Promise.reject(lost()));
    if (done) throw lost();
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    for (const line of lines.map((each) => JSON.parse(each))) {
      if (line.error) throw new Refusal(line.error);
      yield line;
    }
  }
}

/** Runs one job at a time. A job that is still waiting gives way to a newer one. */
export class LatestOnly {
  #waiting = null;
  busy = false;

  get isStale() {
    return this.#waiting !== null;
  }

  async run(job) {
    this.#waiting = job;
    if (this.busy) return;
    this.busy = true;
    try {
      while (this.#waiting) {
        const next = this.#waiting;
        this.#waiting = null;
        await next();
      }
    } finally {
      this.busy = false;
    }
  }
}

export function reasonFor(error) {
  if (error instanceof Refusal) return error.message;
  throw error;
}
