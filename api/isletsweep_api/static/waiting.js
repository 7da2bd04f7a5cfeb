// Waiting and polling, neither of which goes on in a hidden tab.
const LONGEST_MS = 30_000;

/** Wait `ms`, and then for as long as the tab is hidden. */
export async function pause(ms, signal) {
  await new Promise((resolve) => setTimeout(resolve, ms));
  while (document.hidden) {
    await new Promise((resolve) => addEventListener("visibilitychange", resolve, { once: true }));
  }
  signal?.throwIfAborted();
}

/** Run `step` again and again, never twice at once. It returns the milliseconds to wait, or null
 * to rest. The function returned here brings the next step forward. */
export function poll({ signal, fail }, step) {
  let wake;
  async function loop() {
    for (let before = 0; !signal.aborted;) {
      const woken = new Promise((resolve) => (wake = resolve));
      const began = performance.now();
      const delay = await step();
      // Steps that are slow twice running mean a large sweep or a busy server: ask less often.
      const took = performance.now() - began;
      const patience = Math.min(4 * Math.min(took, before), LONGEST_MS);
      before = took;
      await (delay === null ? woken : Promise.race([woken, pause(Math.max(delay, patience))]));
    }
  }
  loop().catch(fail);
  return () => wake();
}
