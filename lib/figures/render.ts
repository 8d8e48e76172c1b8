import * as Plot from "@observablehq/plot";
import { loadFonts } from "./fonts.ts";
import type { Shape } from "./svg.ts";
import { TYPE } from "./theme.ts";

let dom: typeof import("linkedom");

/** Loads what drawing needs, so that a program that draws nothing never pays for it. */
export async function prepare(): Promise<void> {
  [dom] = await Promise.all([import("linkedom"), loadFonts()]);
}

/** A Plot as shapes, with its scales. */
export interface Rendered {
  root: Shape;
  height: number;
  scale: Plot.Plot["scale"];
}

/** Runs Plot, without a browser. The options must ask for no legend, title or caption. */
export function render(options: Plot.PlotOptions): Rendered {
  const { document } = dom.parseHTML("<html></html>") as unknown as Plot.PlotOptions;
  const svg = Plot.plot({ ...options, document, figure: false });
  return { ...readPlot(svg as unknown as Element), scale: svg.scale };
}

/** What `Plot.plot` returns: an SVG element or, with a legend or a title, an HTML figure around one. */
export type DrawnPlot = Element & Pick<Plot.Plot, "scale">;

export function isDrawnPlot(value: unknown): value is DrawnPlot {
  return typeof (value as DrawnPlot)?.scale === "function" && "localName" in (value as DrawnPlot);
}

/** The SVG element with the marks. A legend may be one too, and comes before it. */
export function frameOf(plot: DrawnPlot): Element {
  if (plot.localName === "svg") return plot;
  return [...plot.children].findLast((part) => part.localName === "svg")!;
}

export function readPlot(svg: Element): Omit<Rendered, "scale"> {
  const { children } = toShape(svg, TYPE);
  return {
    root: { tag: "g", attributes: { "text-anchor": "middle" }, children },
    height: Number(svg.getAttribute("height")),
  };
}

/** As much of the DOM as is read here. */
interface Element {
  localName: string;
  nodeName: string;
  textContent: string;
  attributes: Iterable<{ name: string; value: string }>;
  children: Iterable<Element>;
  childNodes: Iterable<Element>;
  getAttribute(name: string): string | null;
}

/** What only a browser has a use for. */
const DROPPED_TAGS = ["style", "title", "script"];
const DROPPED_ATTRIBUTES = ["class", "aria-hidden", "font-variant", "pointer-events"];
const SVG_SPELLING = ["clipPath", "linearGradient", "radialGradient"];

function toShape(element: Element, outerSize: number): Shape {
  const lower = element.localName.toLowerCase();
  const tag = SVG_SPELLING.find((name) => name.toLowerCase() === lower) ?? element.localName;
  const attributes = Object.fromEntries(
    [...element.attributes].filter(({ name }) => !DROPPED_ATTRIBUTES.includes(name))
      .map(({ name, value }) => [name, value]).reverse(),
  ) as Shape["attributes"];
  if (/-axis tick$|-grid$/.test(String(attributes["aria-label"]))) {
    attributes["stroke-width"] ??= 0.6;
  }
  const size = (tag !== "svg" && parseFloat(String(attributes["font-size"]))) || outerSize;
  const kept = [...element.children].filter(({ localName }) => !DROPPED_TAGS.includes(localName));
  if (tag !== "text") return { tag, attributes, children: kept.map((e) => toShape(e, size)) };
  // Plot writes one line as the element's own text, and several as a tspan each.
  const own = [...element.childNodes].filter((node) => node.nodeName === "#text");
  const lines = kept.length > 0 ? kept : own;
  const y = (kept[0] ?? element).getAttribute("y") ?? "0";
  attributes.y = parseFloat(y) * (y.endsWith("em") ? size : 1);
  const label = lines.map((line) => line.textContent).join(kept.length > 0 ? "\n" : "");
  return { tag, attributes, children: [], label };
}
