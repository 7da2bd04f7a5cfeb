// The server's token. It is kept for this tab only, and never enters an address.
import { h } from "./dom.js";

const KEY = "isletsweep-token";
let asking;

export const storedToken = () => sessionStorage.getItem(KEY);

/** Resolves once there is a token other than the refused one. All callers share one dialog. */
export async function askForToken(refused) {
  if (storedToken() !== refused) return;
  asking ??= ask(refused !== null).finally(() => (asking = null));
  await asking;
}

function ask(again) {
  const input = h("input", {
    type: "password",
    required: true,
    pattern: "[ -~]+",
    autocomplete: "current-password",
  });
  const form = h(
    "form",
    { method: "dialog" },
    h("h2", { id: "token-title" }, "This server needs a token"),
    h("p.quiet", {}, "Whoever runs the server can give you one."),
    h("label", {}, "Token", input),
    again && h("p.error", { role: "alert" }, "That token was refused. Try again."),
    h("button.button.primary", {}, "Continue"),
  );
  const dialog = h("dialog", { "aria-labelledby": "token-title" }, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    // Escape would leave a page that can show nothing.
    dialog.onclose = () => dialog.isConnected && dialog.showModal();
    form.onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(KEY, input.value.trim());
      dialog.remove();
      resolve();
    };
  });
}
