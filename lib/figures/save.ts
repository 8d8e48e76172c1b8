import { checkOptions } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { displayAs } from "../host/display.ts";
import { writeOutput } from "../io/output.ts";
import { toPdf, toPng } from "./export.ts";
import { type AnyPlot, type Figure, figure, isFigure, layoutOf } from "./figure.ts";
import { drawPage, toSvg } from "./page.ts";
import { PAGE_OPTIONS, type PageOptions, pageOptionsOf } from "./size.ts";
import type { Table } from "./table.ts";

/** The options of {@link save}. A size or a font takes the place of the figure's own. */
export interface SaveOptions extends PageOptions {
  /** Default: "svg" and "pdf" for a figure, "tex" and "md" for a table. A PNG has 600 dpi. */
  formats?: readonly ("svg" | "pdf" | "png" | "tex" | "md")[];
  /** Default "figures", in the project. */
  folder?: string;
  /** Font files (.ttf, .otf) for characters that the font lacks, such as Korean ones. */
  fonts?: readonly string[];
}

type Writers = Record<string, () => string | Promise<Uint8Array>>;

/**
 * Exports a figure, a table, or any Plot, to figures/NAME.svg and the like, and
 * returns the files' paths. A name that ends in a format, such as "delay.png", gets that alone.
 */
export async function save(
  item: Figure | Table | AnyPlot,
  name: string,
  options: SaveOptions = {},
): Promise<string[]> {
  checkOptions("save", options, ["formats", "folder", "fonts", ...PAGE_OPTIONS]);
  if (typeof name !== "string" || !/^[^./\\\p{Cc}][^/\\\p{Cc}]*$/u.test(name)) {
    throw new InputError(
      `save: expected a file's name, found ${show(name)}. A folder goes into the option "folder".`,
    );
  }
  const { folder = "figures" } = options;
  const [, stem, ending] = name.match(/^(.*?)(?:\.(svg|pdf|png|tex|md|eps|jpe?g))?$/i)!;
  const writers = await writersOf(item, options);
  const known = Object.keys(writers);
  const formats = [options.formats ?? ending?.toLowerCase() ?? known.slice(0, 2)].flat();
  const files: [string, string | Uint8Array][] = [];
  for (const format of new Set(formats)) {
    if (!known.includes(format)) throw unknownName("format", format, known);
    files.push([`${folder}/${stem}.${format}`, await writers[format]()]);
  }
  // Nothing is written before all is drawn, so that a failure leaves the old files as a set.
  const paths = files.map(([path, content]) => writeOutput(path, content));
  return displayAs(paths, () => ({ "text/plain": `Saved ${paths.join(", ")}` }));
}

async function writersOf(
  item: Figure | Table | AnyPlot,
  options: SaveOptions,
): Promise<Writers> {
  const given = pageOptionsOf(options);
  const fonts = [options.fonts ?? []].flat();
  if (Object(item) !== item || Array.isArray(item) || "toRecords" in item) {
    throw new InputError(
      "save: expected a figure or a table first, then its name. For data, see saveData.",
    );
  }
  if ("latex" in item) {
    const latex = item.latex(given);
    return { tex: () => latex, md: () => item.markdown() };
  }
  if (item instanceof Promise) {
    throw new InputError('save: the figure is a promise. Put "await" before it.');
  }
  const page = await drawPage(layoutOf(isFigure(item) ? item : figure(item), given));
  return { svg: () => toSvg(page), pdf: () => toPdf(page, fonts), png: () => toPng(page, fonts) };
}
