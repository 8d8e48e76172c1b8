import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { MARKERS } from "./marks.ts";
import { withRows } from "./own_marks.ts";
import type { FigureOptions } from "./panel.ts";
import type { Style } from "./theme.ts";

// Plot ignores an option that it does not know, so a misspelt one would fail in silence.
const words = (list: string): string[] => list.trim().split(/\s+/);

const FIGURE = words(`
  marks title subtitle note caption legend size font fontSize width height aspectRatio projection facet
  x y fx fy r color opacity symbol length margin marginTop marginRight marginBottom marginLeft
  inset insetTop insetRight insetBottom insetLeft clamp nice zero round align padding axis grid
  label clip style className document figure ariaLabel ariaDescription`);

const AXIS = words(`
  label type domain range percent ticks tickFormat tickRotate tickSize tickSpacing tickPadding
  nice zero clamp reverse round transform interval unknown base exponent constant interpolate
  inset insetTop insetRight insetBottom insetLeft align padding paddingInner paddingOuter
  axis grid line labelAnchor labelArrow labelOffset fontVariant ariaLabel ariaDescription`);

const STYLE = ["color", "marker", "dash", "width"];

export function checkAxis(name: string, axis: unknown, more: string[] = []): void {
  if (axis !== undefined) checkOptions(name, axis, [...AXIS, ...more]);
}

export function checkStyle(owner: string, style: Partial<Style>, more: string[] = []): void {
  checkOptions(owner, style, [...STYLE, ...more]);
  const { marker } = style;
  if (marker && !MARKERS.includes(marker)) throw unknownName("marker", marker, MARKERS);
}

export function checkFigureOptions(options: FigureOptions): FigureOptions {
  checkOptions("figure", options, FIGURE);
  for (const axis of ["x", "y", "fx", "fy"] as const) checkAxis(axis, options[axis]);
  for (const length of ["width", "height"] as const) {
    if (typeof options[length] === "number") checkNumber(length, options[length], "positive");
  }
  const { legend = false } = options;
  if (typeof legend !== "boolean" && !Array.isArray(legend)) {
    throw new InputError(
      `legend: expected true, false or a list of entries, found ${show(legend)}.`,
    );
  }
  for (const entry of typeof legend === "boolean" ? [] : legend) {
    checkStyle("a legend entry", entry, ["label", "fill", "fillOpacity", "line"]);
  }
  return withRows(options);
}
