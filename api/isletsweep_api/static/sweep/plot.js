// plotly, and the colours of the exported figures.
import { h } from "../dom.js";
import { pause } from "../waiting.js";

export const INK = "#1c2330";
const [QUIET, RULE] = ["#5f6774", "#d9dce1"];
const SERIES = ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#555555"];

export const populationColour = (k) => SERIES[(k - 1) % SERIES.length];
export const REGIMES = {
  quiescent: "#3B3B4F",
  population_1_only: "#56B4E9",
  resonant: "#009E73",
  synchronised: "#F5DE6B",
  incoherent: "#CC79A7",
};
export const RAMPS = {
  viridis: "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725".split(" "),
  magma: "#000004 #1d1147 #51127c #832681 #b73779 #e75263 #fc8961 #fec488 #fcfdbf".split(" "),
  cividis: "#00224e #1a386f #434e6c #61656f #7d7c78 #9b9476 #bcae6c #dec958 #fee838".split(" "),
};

/** Boundaries differ in dashes as well as colour, and have a rim that shows on any ground. */
export function boundaryLook(name) {
  if (name === "L+") return { colour: "#fff", rim: "#000", dash: "solid" };
  if (name === "L*") return { colour: "#000", rim: "#fff", dash: "solid" };
  const k = Number(name.slice(1, -1)) - 1;
  const colour = ["#E69F00", "#56B4E9", "#CC79A7", "#F0E442", "#009E73"][k % 5];
  return { colour, rim: "#000", dash: ["8px,6px", "2px,4px", "8px,4px,2px,4px"][k % 3] };
}

export const colourScale = (colours) =>
  colours.map((colour, i) => [i / (colours.length - 1), colour]);

/** plotly reads tags in titles, so only the product's own words may go into one. */
export function axisStyle(title, settings) {
  const line = { showline: true, linecolor: RULE, ticks: "outside", ticklen: 4, tickcolor: RULE };
  const label = { text: title, font: { size: 12, color: INK } };
  return { ...line, showgrid: false, zeroline: false, title: label, ...settings };
}

export function plot(element, data, layout, config) {
  const font = { family: getComputedStyle(document.body).fontFamily, size: 11, color: QUIET };
  const clear = { paper_bgcolor: "rgba(0,0,0,0)", plot_bgcolor: "rgba(0,0,0,0)" };
  const shared = { font, ...clear, showlegend: false };
  const settings = { displayModeBar: false, showTips: false, responsive: true, ...config };
  return Plotly.react(element, data, { ...shared, ...layout }, settings);
}

/** Let go of the plots inside an element. */
export function release(element) {
  for (const each of element.querySelectorAll(".js-plotly-plot")) Plotly.purge(each);
}

let loading;

/** plotly is large, so only a sweep's view loads it. */
export function loadPlotly() {
  loading ??= new Promise((onload, onerror) => {
    document.head.append(h("script", { src: "static/lib/plotly.js", onload, onerror }));
  }).catch(async () => {
    await pause(2000);
    loading = null;
    return loadPlotly();
  });
  return loading;
}
