import { createHash } from "node:crypto";
import { InputError } from "../base/errors.ts";
import { FAMILIES, type FontName, measuringIn } from "./fonts.ts";
import { type Block, legendBlock, linesBlock, sharedLegend } from "./legend.ts";
import type { Panel } from "./panel.ts";
import { prepare } from "./render.ts";
import { inMillimetres, type PageSize } from "./size.ts";
import { type Fallback, moved, serialize, type Shape, shape } from "./svg.ts";
import { TYPE } from "./theme.ts";

/** What a figure is made of. */
export interface Layout {
  panels: readonly Panel[];
  columns: number;
  page: PageSize;
  /** Whether the panels are lettered (a), (b), (c). */
  lettered: boolean;
  /** Above lettered panels. */
  title?: string;
  /** Whether it holds a Plot that was drawn already, whose type is scaled with it. */
  adopted?: boolean;
}

/** A whole figure. Its width and height are in points. */
export interface Page {
  content: Shape;
  width: number;
  height: number;
  /** The points in a unit of the drawing. */
  zoom: number;
  font: FontName;
}

const GUTTER = 10;
/** The least room for a panel's frame with its axes, in the units of the drawing. */
const LEAST = { width: 50, height: 45, onSlide: 70 };

/** Draws a figure: its title, its legend, its panels in rows, and its notes. */
export async function drawPage(layout: Layout): Promise<Page> {
  await prepare();
  const { font, fontSize } = layout.page;
  // All is drawn for type of one size, and then scaled.
  const zoom = fontSize / TYPE;
  const width = layout.page.width / zoom;
  const { shapes, height } = measuringIn(font, () => fitPage(layout, width, zoom));
  const content = shape("g", {}, [shape("rect", { width, height, fill: "#fff" }), ...shapes]);
  tidy(content);
  return { content, width: layout.page.width, height: height * zoom, zoom, font };
}

function fitPage(layout: Layout, width: number, zoom: number): Block {
  const { columns, page: { grows, fontSize } } = layout;
  const tooSmall = (side: "width" | "height", needed: number): InputError =>
    new InputError(
      `${side}: this figure needs at least ${inMillimetres(needed * zoom)} with type of ` +
        `${fontSize} pt, and has ${
          inMillimetres(layout.page[side]!)
        }. Give it more, or a smaller fontSize.`,
    );
  const each = (width - GUTTER * (columns - 1)) / columns;
  if (each < LEAST.width) throw tooSmall("width", (LEAST.width + GUTTER) * columns - GUTTER);
  const tallest = Math.min(width * 165 / 252, Math.max(175 / Math.min(zoom, 1), width / 3));
  const usual = Math.min(Math.max(tallest, 110), Math.max(0.85 * each, 130));
  let page = compose(layout, width, each, usual);
  if (layout.page.height === undefined) return page;
  // The frames take what the text leaves. One with a shape of its own, such as a map, keeps it.
  const height = layout.page.height / zoom;
  const rows = Math.ceil(layout.panels.length / columns);
  const left = usual + (height - page.height) / rows;
  page = compose(layout, width, each, Math.max(grows ? LEAST.onSlide : LEAST.height, left));
  if (grows) return { ...page, height: Math.max(page.height, height) };
  if (page.height > height + 0.01) throw tooSmall("height", page.height);
  return { ...page, height };
}

function compose(layout: Layout, width: number, each: number, tall: number): Block {
  const { panels, columns, lettered, title } = layout;
  const drawn = panels.map((panel) => panel(each, tall));
  const shared = sharedLegend(drawn.map(({ legend }) => legend));
  const page: Block = { shapes: [], height: 0 };
  const addRow = (blocks: (Block | undefined)[], align: "top" | "bottom" = "top"): void => {
    const height = Math.max(...blocks.map((block) => block?.height ?? 0));
    blocks.forEach((block, column) => {
      if (!block?.shapes.length) return;
      const y = page.height + (align === "top" ? 0 : height - block.height);
      page.shapes.push(moved(column * (each + GUTTER), y, block.shapes));
    });
    page.height += height;
  };
  addRow([
    lettered ? linesBlock(title, width) : linesBlock(drawn[0].title, width, drawn[0].middle),
  ]);
  const ramps = new Set(drawn.map(({ ramp }) => JSON.stringify(ramp)));
  const sharedRamp = drawn.length > 1 && ramps.size === 1 ? drawn[0].ramp : undefined;
  if (sharedRamp) {
    addRow([{ ...sharedRamp, shapes: [moved((width - each) / 2, 0, sharedRamp.shapes)] }]);
  }
  if (shared) addRow([legendBlock(shared, width)]);
  for (let first = 0; first < drawn.length; first += columns) {
    const row = drawn.slice(first, first + columns);
    if (first > 0) page.height += 4;
    if (!shared) addRow(row.map(({ legend }) => legendBlock(legend, each)), "bottom");
    if (!sharedRamp) addRow(row.map(({ ramp }) => ramp), "bottom");
    addRow(row);
    if (!lettered) continue;
    addRow(
      row.map(({ title, middle }, n) =>
        linesBlock(`${letter(first + n)} ${title}`.trim(), each, middle)
      ),
    );
  }
  const notes = drawn.flatMap(({ notes }, n) =>
    notes.map((note) => drawn.every((p) => p.notes.includes(note)) ? note : `${letter(n)} ${note}`)
  );
  addRow([linesBlock([...new Set(notes)].join("\n"), width)]);
  return page;
}

function letter(index: number): string {
  return `(${String.fromCharCode(97 + index)})`;
}

/** Plot numbers its clip paths and markers across all its plots. Here they are named by content. */
function tidy(root: Shape): void {
  const all: Shape[] = [];
  const collect = (node: Shape): void => {
    all.push(node);
    node.children.forEach(collect);
  };
  collect(root);
  const names = new Map<string, string>();
  for (const { attributes, children } of all) {
    if (!String(attributes.id).startsWith("plot-")) continue;
    const content = JSON.stringify([{ ...attributes, id: names.size }, children]);
    const name = `p${createHash("sha1").update(content).digest("hex").slice(0, 6)}`;
    names.set(`url(#${attributes.id})`, `url(#${name})`);
    attributes.id = name;
  }
  for (const { attributes } of all) {
    for (const [key, value] of Object.entries(attributes)) {
      attributes[key] = names.get(value as string) ?? value;
    }
  }
}

/** A page as an SVG file: at true size, or for a screen with `pixels` to a unit of the drawing. */
export function toSvg(page: Page, options: { pixels?: number; fallback?: Fallback } = {}): string {
  const { content, width, height, zoom, font } = page;
  const length = (points: number): string =>
    options.pixels ? String(points / zoom * options.pixels) : `${points}pt`;
  const root = shape("svg", {
    "xmlns": "http://www.w3.org/2000/svg",
    "width": length(width),
    "height": length(height),
    "viewBox": `0 0 ${width / zoom} ${height / zoom}`,
    "font-family": FAMILIES[font].css,
    "font-size": TYPE,
    "color": "#000",
    "fill": "currentColor",
    "xml:space": "preserve",
  }, content.children);
  return `${measuringIn(font, () => serialize(root, options.fallback))}\n`;
}
