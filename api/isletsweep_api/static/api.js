// Talking to the server. Paths are relative, so the page also works under a proxy's prefix.
import { h, say } from "./dom.js";
import { askForToken, storedToken } from "./token.js";
import { pause } from "./waiting.js";
import { sentence } from "./words.js";

const RETRY_MS = 2000;
const AWAY = [502, 503, 504];

/** One attempt, as { status, headers, content }. A refusal is thrown as an Error with the
 * problem document's `status` and `errors`. */
export async function send(path, { query = {}, headers = {}, ...options } = {}) {
  const search = String(new URLSearchParams(query));
  for (;;) {
    const token = storedToken();
    const answer = await exchange(search ? `${path}?${search}` : path, {
      ...options,
      headers: token ? { ...headers, Authorization: `Bearer ${token}` } : headers,
    });
    if (answer.status < 400) return answer;
    if (answer.status !== 401) throw await problem(answer);
    await askForToken(token);
  }
}

/** For what is safe to repeat: keeps trying while the server is away, and says so. */
export async function insist(path, options = {}) {
  const banner = document.getElementById("away");
  for (;;) {
    try {
      const answer = await send(path, options);
      banner.hidden = true;
      return answer;
    } catch (error) {
      if (error.status) banner.hidden = !AWAY.includes(error.status);
      if (!AWAY.includes(error.status)) throw error;
      say(banner, `${sentence(error.message)} This page will carry on by itself.`);
      await pause(RETRY_MS, options.signal);
    }
  }
}

export const json = async (answer) => JSON.parse(await answer.content.text());
export const get = async (path, options) => json(await insist(path, options));

/** Save an answer as a file. A plain link would not carry the token. */
export function save({ headers, content }, name) {
  const offered = headers.get("Content-Disposition")?.match(/filename="(.+)"/)?.[1];
  const link = h("a", { href: URL.createObjectURL(content), download: offered ?? name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function exchange(url, options) {
  try {
    const response = await fetch(url, options);
    const content = new Blob([await response.arrayBuffer()]);
    return { status: response.status, headers: response.headers, content };
  } catch {
    options.signal?.throwIfAborted();
    throw Object.assign(new Error("The server is not answering."), { status: 503, errors: [] });
  }
}

async function problem(answer) {
  const { status } = answer;
  // A proxy's own errors are not problem documents.
  const { detail, errors = [] } = await json(answer).catch(() => ({}));
  return Object.assign(new Error(detail ?? `The server answered ${status}.`), { status, errors });
}
