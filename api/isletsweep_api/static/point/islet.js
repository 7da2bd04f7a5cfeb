// A point's islet: coloured by population, by any per-cell value, or by the signal as time passes.
import { fill, h, say, select } from "../dom.js";
import { onThemeChange } from "../theme.js";
import { apart, counted, sentence, whole } from "../words.js";
import { byPopulation, bySignal, byValues } from "./colouring.js";
import { player } from "./player.js";
import { spheres } from "./spheres.js";
import { signalName, timeScale } from "./traces.js";

/** No per-cell value can have this name. */
const FILM = "(film)";

/** `chosen` holds `colour` and `links`, and `choose` is told of changes to them. `timed` gets the
 * time of the frame on show, or null. */
export function islet(trace, { chosen, choose, timed }, signal) {
  const { positions, frames, links = [], per_cell: perCell = {} } = trace;
  if (!positions) {
    const absent = "This network's cells have no positions, so there is no islet to draw.";
    return h("figure.islet", {}, h("p.placeless", {}, absent), byPopulation(trace).key);
  }

  const { canvas, flat, show } = spheres(positions);
  const named = (name) => [name, trace.per_cell_labels[name] ?? name];
  const options = [
    [null, trace.types?.length ? "type" : "population"],
    ...(frames ? [[FILM, `${signalName(trace)} over time`]] : []),
    ...Object.keys(perCell).map(named),
  ];
  const picker = select(options, null, colourBy, { id: "choose-colour" });
  const [key, note] = [h("div.islet-key"), h("p.hint")];
  const hasNetwork = links.length > 0 || trace.link_correlation != null;
  const linked = h("input", {
    type: "checkbox",
    checked: hasNetwork && chosen.links,
    onchange: relink,
  });
  const halved = h("input", { type: "checkbox", onchange: draw });
  const { inUnits, unit } = timeScale(trace);
  const times = frames && inUnits(frames.t);
  const film =
    frames && player(times, unit, () => (colour === FILM ? draw() : colourBy(FILM)), signal);
  let colour, colouring;

  function colourBy(name) {
    paint(name);
    choose({ colour });
  }

  function paint(name) {
    picker.selectedIndex = Math.max(
      options.findIndex(([own]) => own === name),
      0,
    );
    [colour] = options[picker.selectedIndex];
    if (colour !== FILM) film?.pause();
    if (colour === null) colouring = byPopulation(trace, !flat, draw);
    else if (colour === FILM) colouring = bySignal(trace, film.frame);
    else colouring = byValues(trace, colour, !flat, draw);
    fill(key, colouring.key);
    draw();
  }

  function relink() {
    choose({ links: linked.checked ? 1 : null });
    draw();
  }

  function draw() {
    show({ ...colouring, links: linked.checked ? links : [], halved: halved.checked });
    say(note, linked.checked ? aboutLinks(trace) : `Drag to turn. ${colouring.hint ?? ""}`);
    timed(colour === FILM ? times[film.frame()] : null);
  }

  paint(chosen.colour ?? ["picked", "silenced"].find((name) => name in perCell));
  onThemeChange(draw, signal);
  return h(
    "figure.islet",
    {},
    h("div.control", {}, h("label", { htmlFor: picker.id }, "Colour by"), picker),
    canvas,
    key,
    film?.element,
    h(
      "div.ticks",
      {},
      hasNetwork && h("label", {}, linked, "Functional network"),
      !flat && h("label", {}, halved, "Cut in half"),
    ),
    note,
  );
}

function aboutLinks({ links, link_count: count, link_correlation: least }) {
  const shown = links.length < count ? `the ${whole(links.length)} strongest of ` : "";
  const rule =
    least === null ? "" : `, between cells whose correlation is above ${apart(least, 1)[0]}`;
  return `${sentence(shown + counted(count, "link"))}${rule}.`;
}
