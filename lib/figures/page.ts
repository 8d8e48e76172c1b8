import { createHash } from "node:crypto";
import { FONT_FAMILY } from "./fonts.ts";
import { type Block, legendBlock, linesBlock, sharedLegend } from "./legend.ts";
import type { Panel } from "./panel.ts";
import { prepare } from "./render.ts";
import { type Fallback, moved, serialize, type Shape, shape } from "./svg.ts";
import { type Size, SIZES, TYPE } from "./theme.ts";

/** What a figure is made of. */
export interface Layout {
  panels: readonly Panel[];
  columns: number;
  size: Size;
  /** Whether the panels are lettered (a), (b), (c). */
  lettered: boolean;
  /** In place of the size's own. */
  width?: number;
}

/** A whole figure. Its width and height are in points. */
export interface Page {
  content: Shape;
  width: number;
  height: number;
  zoom: number;
}

const GUTTER = 10;

/** Draws a figure: its title, its legend, its panels in rows, and its notes. */
export async function drawPage(layout: Layout): Promise<Page> {
  await prepare();
  const { zoom, height, width: usual } = SIZES[layout.size];
  const width = layout.width ?? usual;
  const each = (width - GUTTER * (layout.columns - 1)) / layout.columns;
  const first = Math.min(height, Math.max(0.85 * each, 130));
  let page = compose(layout, width, each, first);
  if (layout.size === "slide") {
    // A slide's height is fixed, so the frames take what the text leaves.
    const rows = Math.ceil(layout.panels.length / layout.columns);
    page = compose(layout, width, each, Math.max(70, first + (height - page.height) / rows));
    page.height = Math.max(page.height, height);
  }
  const paper = shape("rect", { width, height: page.height, fill: "#fff" });
  const content = shape("g", {}, [paper, ...page.shapes]);
  tidy(content);
  return { content, width: width * zoom, height: page.height * zoom, zoom };
}

function compose({ panels, columns, lettered }: Layout, width: number, each: number, tall: number) {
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
  if (!lettered) addRow([linesBlock(drawn[0].title, width, drawn[0].middle)]);
  if (shared) addRow([legendBlock(shared, width)]);
  for (let first = 0; first < drawn.length; first += columns) {
    const row = drawn.slice(first, first + columns);
    if (first > 0) page.height += 4;
    if (!shared) addRow(row.map(({ legend }) => legendBlock(legend, each)), "bottom");
    addRow(row.map(({ ramp }) => ramp), "bottom");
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
  const { content, width, height, zoom } = page;
  const length = (points: number): string =>
    options.pixels ? String(points / zoom * options.pixels) : `${points}pt`;
  const root = shape("svg", {
    "xmlns": "http://www.w3.org/2000/svg",
    "width": length(width),
    "height": length(height),
    "viewBox": `0 0 ${width / zoom} ${height / zoom}`,
    "font-family": FONT_FAMILY,
    "font-size": TYPE,
    "color": "#000",
    "fill": "currentColor",
    "xml:space": "preserve",
  }, content.children);
  return `${serialize(root, options.fallback)}\n`;
}
