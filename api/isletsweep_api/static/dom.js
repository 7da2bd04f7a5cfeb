// Building elements. A string is only ever text: nothing in this page is parsed as HTML.
import { sentence } from "./words.js";

/** h("a.button", { href }, "Open"). Children that are false, null or empty are left out. */
export function h(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

/** Set an element's text, but spare screen readers and selections when it has not changed. */
export function say(element, text) {
  if (element.textContent !== (text || "")) element.textContent = text || "";
}

export function button(label, onclick, kind = "") {
  return h(`button.button${kind && `.${kind}`}`, { type: "button", onclick }, label);
}

/** A select over [value, label] pairs. The values may be of any type. */
export function select(options, value, choose, properties = {}) {
  const items = options.map(([own, label]) => h("option", { selected: own === value }, label));
  const onchange = ({ target }) => choose(options[target.selectedIndex][0]);
  return h("select", { onchange, ...properties }, items);
}

/** A list of [term, description] pairs. */
export function facts(pairs) {
  const items = pairs.map(([term, text]) => h("div", {}, h("dt", {}, term), h("dd", {}, text)));
  return h("dl.facts", {}, items);
}

export function swatch(colour) {
  return h("i.swatch", { style: `background: ${colour}` });
}

/** What stands where there is nothing to show. */
export function blank(title, text, ...actions) {
  const icon = h("img", { src: "static/icon.svg", alt: "", width: 56, height: 56 });
  return h("div.blank", {}, icon, h("h2", {}, title), h("p", {}, sentence(text)), actions);
}
