import { checkNumber } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { type FontName, FONTS } from "./fonts.ts";
import { TYPE } from "./theme.ts";

/** A length with its unit: mm, cm, in or pt (1/72 in). */
export type Length = `${number}${"" | " "}${"mm" | "cm" | "in" | "pt"}`;

/** One column of a publisher, both columns, a 16:9 slide, or a width. "column" and "double" are IEEE's. */
export type Size =
  | "column"
  | "double"
  | "slide"
  | `${"ieee" | "elsevier" | "springer" | "acm"}${"" | "-double"}`
  | Length;

/** The size and the type of a figure. */
export interface PageOptions {
  /** A preset such as "elsevier", which the options below change. */
  size?: Size;
  /** Of the whole figure, such as "90 mm". */
  width?: Length;
  /** Of the whole figure, with its legend and notes. */
  height?: Length;
  /** "sans" (the default) has Arial's widths, and "serif" those of Times. */
  font?: FontName;
  /** In points. Lines and markers are scaled with it. */
  fontSize?: number;
}

export const PAGE_OPTIONS = ["size", "width", "height", "font", "fontSize"] as const;

/** A page in points. Without a height, it is as high as what it holds. */
export interface PageSize {
  width: number;
  height?: number;
  font: FontName;
  fontSize: number;
  /** Whether more rows of panels than fit may make the page higher. */
  grows?: boolean;
}

const POINTS: Record<string, number> = { mm: 72 / 25.4, cm: 72 / 2.54, in: 72, pt: 1 };
const TEX_POINT = 72 / 72.27;

/** The publishers' widths for artwork. ACM's are those of acmart's sigconf. */
const PRESETS: Record<string, Omit<PageSize, "font">> = {
  "column": { width: 252, fontSize: TYPE },
  "double": { width: 515.52, fontSize: TYPE },
  "ieee": { width: 252, fontSize: TYPE },
  "ieee-double": { width: 515.52, fontSize: TYPE },
  "elsevier": { width: 90 * POINTS.mm, fontSize: 7 },
  "elsevier-double": { width: 190 * POINTS.mm, fontSize: 7 },
  "springer": { width: 84 * POINTS.mm, fontSize: TYPE },
  "springer-double": { width: 174 * POINTS.mm, fontSize: TYPE },
  "acm": { width: 241.147 * TEX_POINT, fontSize: TYPE },
  "acm-double": { width: 506.295 * TEX_POINT, fontSize: TYPE },
  "slide": { width: 960, height: 540, fontSize: 20, grows: true },
};

/** A length in points. */
export function toPoints(name: string, length: unknown): number {
  const [, digits, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*(mm|cm|in|pt)\s*$/.exec(String(length)) ?? [];
  if (Number(digits) > 0) return Number(digits) * POINTS[unit];
  throw new InputError(
    `${name}: expected a length in mm, cm, in or pt, such as "90 mm", found ${show(length)}.`,
  );
}

/** A length in points, as an error message gives it. */
export function inMillimetres(points: number): string {
  return `${Math.ceil(points / POINTS.mm - 1e-6)} mm`;
}

function presetOf(size: Size): Omit<PageSize, "font"> {
  if (Object.hasOwn(PRESETS, size)) return PRESETS[size];
  if (/^\s*[\d.-]/.test(String(size))) return { width: toPoints("size", size), fontSize: TYPE };
  throw unknownName("size", size, [...Object.keys(PRESETS), 'a width such as "90 mm"']);
}

/** The page of a figure that asks for nothing. */
export const COLUMN: PageSize = { ...PRESETS.column, font: "sans" };

/** A page with these changes. A `size` replaces all but the font. */
export function resized(page: PageSize, options: PageOptions): PageSize {
  const { size, width, height, font = page.font, fontSize } = options;
  if (!FONTS.includes(font)) throw unknownName("font", font, FONTS);
  const next: PageSize = { ...(size === undefined ? page : presetOf(size)), font };
  if (width !== undefined) next.width = toPoints("width", width);
  if (height !== undefined) [next.height, next.grows] = [toPoints("height", height), false];
  if (fontSize !== undefined) next.fontSize = checkNumber("fontSize", fontSize, "positive");
  return next;
}

/** Whether a size spans two columns of a paper. */
export function isDouble(size: Size): boolean {
  return size !== "slide" && presetOf(size).width > 130 * POINTS.mm;
}

/** The page options among a figure's others. */
export function pageOptionsOf<Options extends object>(
  options: Options,
): Pick<Options, keyof PageOptions & keyof Options> {
  const names: readonly string[] = PAGE_OPTIONS;
  const given = Object.entries(options).filter(([name]) => names.includes(name));
  return Object.fromEntries(given) as Options;
}
