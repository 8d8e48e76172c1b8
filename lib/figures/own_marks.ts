import type * as Plot from "@observablehq/plot";
import { InputError, unknownName } from "../base/errors.ts";
import { columnsOf, type Row } from "../tables/rows.ts";
import type { Shape } from "./svg.ts";

/** As much of a mark of Plot as is read here. */
interface Mark {
  data?: unknown;
  channels?: Record<string, { value?: unknown }>;
}

/**
 * Gives the marks of a Plot the rows of their DataFrames, in which Plot would see a list of columns.
 * Throws for a column that a mark names and its rows lack, which Plot would leave undrawn.
 */
export function withRows<Options extends Pick<Plot.PlotOptions, "marks" | "facet">>(
  options: Options,
): Options {
  for (const mark of ([options.marks] as unknown[]).flat(Infinity) as (Mark | null)[]) {
    if (!mark?.data) continue;
    mark.data = rowsOf(mark.data);
    checkChannels(mark);
  }
  const { facet } = options;
  return facet ? { ...options, facet: { ...facet, data: rowsOf(facet.data) } } : options;
}

/** Plot matches a facet's data to a mark's by identity, so a DataFrame is converted once. */
const converted = new WeakMap<object, Row[]>();

function rowsOf(data: unknown): unknown {
  if (data instanceof Promise) {
    throw new InputError(`A mark's data is a promise. Put "await" before the call that makes it.`);
  }
  const frame = data as { toRecords?(): Row[] };
  if (typeof frame?.toRecords !== "function") return data;
  if (!converted.has(frame)) converted.set(frame, frame.toRecords());
  return converted.get(frame);
}

function checkChannels({ data, channels = {}, ...mark }: Mark): void {
  // A transform may make rows with columns of their own.
  if (!Array.isArray(data) || data.length === 0 || Reflect.get(mark, "transform")) return;
  for (const { value } of Object.values(channels)) {
    if (typeof value !== "string" || data.some((row) => value in Object(row))) continue;
    throw unknownName("column", value, columnsOf(data));
  }
}

const SURROUNDINGS = /-axis |-grid$|^frame$/;

/** Throws if a Plot has drawn nothing but its axes. */
export function checkDrawn(root: Shape, advice: string): void {
  const hasMark = ({ tag, attributes, children }: Shape): boolean =>
    !SURROUNDINGS.test(String(attributes["aria-label"])) && tag !== "clipPath" &&
    (tag === "g" ? children.some(hasMark) : tag !== "path" || Boolean(attributes.d));
  if (!hasMark(root)) throw new InputError(`Nothing to draw: no mark has a point. ${advice}`);
}
