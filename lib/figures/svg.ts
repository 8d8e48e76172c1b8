import { runs, SCRIPT_SIZE, textWidth } from "./typeset.ts";
import { LINE, TYPE } from "./theme.ts";

/** An SVG element. A `text` element holds a label, with its markup and a line break per line. */
export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  children: Shape[];
  label?: string;
}

export function shape(tag: string, attributes: Shape["attributes"], children: Shape[] = []): Shape {
  return { tag, attributes, children };
}

export function moved(x: number, y: number, children: Shape[]): Shape {
  return shape("g", { transform: `translate(${x},${y})` }, children);
}

/** A label whose first baseline is at y. */
export function text(label: string, x: number, y: number, anchor = "middle"): Shape {
  return { ...shape("text", { x, y, "text-anchor": anchor }), label };
}

/** What a shape takes from those around it. */
interface Inherited {
  size: number;
  bold: boolean;
  anchor: string;
  /** Plot's name for the mark, such as "x-axis tick label". */
  mark: string;
  place: (x: number, y: number) => number[];
}

const ROOT: Inherited = { size: TYPE, bold: false, anchor: "start", mark: "", place: (...p) => p };

function inherit({ tag, attributes }: Shape, outer: Inherited): Inherited {
  let { place } = outer;
  for (const [, kind, list] of String(attributes.transform ?? "").matchAll(/(\w+)\((.*?)\)/g)) {
    const [a, b = 0] = list.split(/[ ,]+/).map(Number);
    const [cos, sin] = [Math.cos(a * Math.PI / 180), Math.sin(a * Math.PI / 180)];
    const then = place;
    if (kind === "translate") place = (x, y) => then(x + a, y + b);
    if (kind === "rotate") place = (x, y) => then(x * cos - y * sin, x * sin + y * cos);
  }
  const weight = attributes["font-weight"];
  return {
    size: parseFloat(String(attributes["font-size"])) || outer.size,
    bold: weight === undefined ? outer.bold : weight === "bold" || Number(weight) >= 600,
    anchor: String(attributes["text-anchor"] ?? outer.anchor),
    mark: String((tag === "g" ? attributes["aria-label"] : undefined) ?? outer.mark),
    place,
  };
}

/** The rectangle that a label covers. */
export interface TextBox {
  shape: Shape;
  mark: string;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Where each label of a drawing lies. */
export function textBoxes(shape: Shape, outer = ROOT): TextBox[] {
  const here = inherit(shape, outer);
  if (!shape.label) return shape.children.flatMap((child) => textBoxes(child, here));
  const { size, bold, anchor, mark, place } = here;
  const width = textWidth(shape.label, size, bold);
  const x = Number(shape.attributes.x ?? 0) - width * ({ middle: 0.5, end: 1 }[anchor] ?? 0);
  const y = Number(shape.attributes.y ?? 0);
  const top = y - size * (shape.label.includes("^{") ? 1.1 : 0.8);
  const bottom = y + size * (0.25 + (shape.label.split("\n").length - 1) * LINE / TYPE);
  const corners = [x, x + width].flatMap((side) => [place(side, top), place(side, bottom)]);
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  return [{ shape, mark, left, right, top: Math.min(...ys), bottom: Math.max(...ys) }];
}

/** Cuts a run of text into pieces, and names the font of those that the usual one cannot draw. */
export type Fallback = (text: string) => { text: string; family?: string }[];

/**
 * A drawing as XML, with its labels typeset and its numbers rounded. With no `fallback` it is for a
 * viewer whose fonts are unknown, so plain words state their length, and a wider font cannot overlap.
 */
export function serialize(shape: Shape, fallback?: Fallback, outer = ROOT): string {
  const here = inherit(shape, outer);
  const { tag, attributes, children, label } = shape;
  if (label === undefined) {
    const content = children.map((child) => serialize(child, fallback, here)).join("");
    return element(tag, attributes, content);
  }
  return label.split("\n").map((line, index) => {
    const y = Number(attributes.y ?? 0) + index * here.size * LINE / TYPE;
    const content = typeset(line, here.size, fallback);
    const length = !fallback && /^[ -;=-~]{6,}$/.test(content) && {
      textLength: textWidth(line, here.size, here.bold).toFixed(1),
      lengthAdjust: "spacingAndGlyphs",
    };
    return line && element(tag, { ...attributes, y, ...length }, content);
  }).join("");
}

function typeset(line: string, size: number, fallback: Fallback = (text) => [{ text }]): string {
  let level = 0;
  let slanted: boolean | undefined;
  return runs(line).flatMap(({ text, italic, script }) =>
    fallback(printable(text)).map(({ text, family }) => {
      const attributes: Shape["attributes"] = {};
      const wanted = size * (script === "sub" ? 0.22 : script === "super" ? -0.36 : 0);
      if (wanted !== level) attributes.dy = wanted - level;
      level = wanted;
      // A slanted letter leans into its exponent.
      if (slanted && script === "super") attributes.dx = 0.12 * size;
      slanted = italic;
      if (script) attributes["font-size"] = size * SCRIPT_SIZE;
      if (italic) attributes["font-style"] = "italic";
      if (family) attributes["font-family"] = family;
      return Object.keys(attributes).length ? element("tspan", attributes, xml(text)) : xml(text);
    })
  ).join("");
}

const GEOMETRY = /^(d|transform|[cdr]?[xy][12]?|r|width|height|viewBox|font-size|stroke-width)$/;

function element(tag: string, attributes: Shape["attributes"], content: string): string {
  const list = Object.entries(attributes).map(([name, value]) =>
    ` ${name}="${xml(GEOMETRY.test(name) ? rounded(String(value)) : String(value))}"`
  ).join("");
  return content ? `<${tag}${list}>${content}</${tag}>` : `<${tag}${list}/>`;
}

function rounded(numbers: string): string {
  const decimals = /scale|matrix/.test(numbers) ? 5 : 2;
  return numbers.replace(
    /\d*\.\d+(e-?\d+)?|\d+e-\d+/g,
    (x) => String(Number(Number(x).toFixed(decimals))),
  );
}

/** XML has no way to write control characters or half of a surrogate pair. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
}

function xml(text: string): string {
  const names: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" };
  return printable(text).replace(/[&<>"]/g, (sign) => `&${names[sign]};`);
}
