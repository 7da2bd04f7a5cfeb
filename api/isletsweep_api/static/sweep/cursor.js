// What the pointer and the keyboard do over a map. Places are shares of its width and height.
import { h } from "../dom.js";
import { MARGIN } from "./panel.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };
const ZOOMS = { "+": 2, "=": 2, "-": 0.5, 0: 1e-9 };
/** A press that moves less than this is a click. */
const DRAG_PIXELS = 8;

/** The layer over one map. It calls `point(at)`, `step([dx, dy])`, `enter()`, `leave()`,
 * `magnify(factor, at)`, and for a dragged box `outline(corners)` and then `crop(corners)`. */
export function overlay(name, on) {
  let pressed, dragged, began;

  function placeOf({ currentTarget, clientX, clientY }) {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    const shares = [(clientX - left) / width, (bottom - clientY) / height];
    return shares.map((share) => Math.max(0, Math.min(share, 1)));
  }

  function onpointerdown(event) {
    dragged = null;
    began = placeOf(event);
    if (event.button !== 0 || event.pointerType === "touch") return;
    pressed = { at: began, x: event.clientX, y: event.clientY };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onpointermove(event) {
    const moves = pressed && [event.clientX - pressed.x, event.clientY - pressed.y];
    const far = moves?.map((pixels) => Math.abs(pixels) > DRAG_PIXELS);
    if (!far || !(dragged || far.includes(true))) return on.point(placeOf(event));
    // A drag along one side leaves the other as it is.
    const ends = (at, i) => (far[i] ? [at, pressed.at[i]].sort((a, b) => a - b) : [0, 1]);
    on.outline((dragged = placeOf(event).map(ends)));
  }

  function onlostpointercapture() {
    pressed = null;
    on.outline(null);
    if (dragged) on.crop(dragged);
  }

  function onclick(event) {
    if (dragged) return;
    // The page may have shifted since the press, as when a notice goes.
    on.point(began ?? placeOf(event));
    began = null;
    on.enter();
  }

  // A touchpad's pinch also arrives as this. The plain wheel is left to scroll the page.
  function onwheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    on.magnify(2 ** -Math.max(-0.5, Math.min(event.deltaY / 100, 0.5)), placeOf(event));
  }

  function onkeydown(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[event.key]) on.step(ARROWS[event.key]);
    else if (ZOOMS[event.key]) on.magnify(ZOOMS[event.key]);
    else if (event.key === "Enter" || event.key === " ") on.enter();
    else return;
    event.preventDefault();
  }

  return h(
    "div.overlay",
    {
      tabIndex: 0,
      role: "application",
      ariaLabel: `The ${name} map. Arrow keys move, Enter opens a point, and + and - zoom.`,
      style: `inset: ${MARGIN.t}px ${MARGIN.r}px ${MARGIN.b}px ${MARGIN.l}px`,
      onpointerleave: on.leave,
      onblur: on.leave,
      onfocus: () => on.step([0, 0]),
      ...{ onpointerdown, onpointermove, onlostpointercapture, onclick, onwheel, onkeydown },
    },
    h("i.cursor"),
    h("i.mark"),
  );
}
