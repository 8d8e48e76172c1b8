import { InputError, show } from "../base/errors.ts";
import {
  builtInFont,
  faceOf,
  FACES,
  FAMILIES,
  fontFile,
  type FontName,
  openFont,
} from "./fonts.ts";
import { type Page, toSvg } from "./page.ts";
import type { Fallback } from "./svg.ts";

/** A font of the user's own, for characters that the built-in ones lack. */
interface Spare {
  file: string;
  font: ReturnType<typeof openFont>;
}

function openSpares(files: readonly string[]): Spare[] {
  return files.map((file) => {
    try {
      const font = openFont(file);
      if (font.type === "TTF") return { file, font };
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) throw new InputError(`fonts: no file ${file}.`);
    }
    throw new InputError(`fonts: cannot read ${file} as one font, in a .ttf or .otf file.`);
  });
}

/** Gives each character a font that has it. A file with an empty box in it would mislead. */
function fallbackTo(
  usualFont: FontName,
  spares: Spare[],
  family: (spare: Spare) => string,
): Fallback {
  return (text) => {
    const pieces: ReturnType<Fallback> = [];
    for (const character of text) {
      const code = character.codePointAt(0)!;
      const usual = builtInFont(usualFont, "regular").hasGlyphForCodePoint(code);
      const spare = usual ? undefined : spares.find(({ font }) => font.hasGlyphForCodePoint(code));
      if (!usual && !spare) {
        const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
        throw new InputError(
          `No font has "${character}" (${name}) of the label ${
            show(text)
          }. Name a font file that ` +
            'has it, as in save(figure, name, { fonts: ["NotoSans.ttf"] }), or save the SVG alone.',
        );
      }
      const piece = { text: character, family: spare && family(spare) };
      if (pieces.length > 0 && pieces.at(-1)!.family === piece.family) {
        pieces.at(-1)!.text += character;
      } else pieces.push(piece);
    }
    return pieces;
  };
}

/** A vector PDF of exactly the page's size, with its fonts embedded. It holds no date. */
export async function toPdf(page: Page, fonts: readonly string[]): Promise<Uint8Array> {
  const [{ default: Document }, { default: drawSvg }] = await Promise.all([
    import("pdfkit"),
    import("svg-to-pdfkit"),
  ]);
  const spares = openSpares(fonts);
  const alias = (spare: Spare): string => `spare${spares.indexOf(spare)}`;
  const svg = toSvg(page, { pixels: page.zoom, fallback: fallbackTo(page.font, spares, alias) });
  const { width, height } = page;
  const pdf = new Document({
    size: [width, height],
    margin: 0,
    font: fontFile(page.font, "regular"),
    pdfVersion: "1.4",
    info: { Creator: "Offramp", CreationDate: new Date(0) },
  });
  // pdfkit reads the date to make the file's id, and then writes only what it can enumerate.
  Object.defineProperty(pdf.info, "CreationDate", { enumerable: false });
  const chunks: Promise<Uint8Array<ArrayBuffer>[]> = Array.fromAsync(pdf);
  drawSvg(pdf, svg, 0, 0, {
    width,
    height,
    assumePt: true,
    fontCallback: (family: string, bold: boolean, italic: boolean) =>
      spares.find((spare) => alias(spare) === family)?.file ??
        fontFile(page.font, faceOf(bold, italic)),
    warningCallback: (message: string) => {
      throw new InputError(`This figure cannot be drawn as a PDF: ${message}.`);
    },
  });
  pdf.end();
  return new Blob(await chunks).bytes();
}

const DPI = 600;

/** A PNG at 600 dpi, which says so, and is therefore placed at its true size. */
export async function toPng(page: Page, fonts: readonly string[]): Promise<Uint8Array> {
  const [{ Resvg }, { crc32 }] = await Promise.all([
    import("@resvg/resvg-js"),
    import("node:zlib"),
  ]);
  const spares = openSpares(fonts);
  const fallback = fallbackTo(page.font, spares, ({ font }) => `'${font.familyName}'`);
  const png = new Resvg(toSvg(page, { pixels: page.zoom * DPI / 72, fallback }), {
    background: "white",
    font: {
      loadSystemFonts: false,
      fontFiles: [...FACES.map((face) => fontFile(page.font, face)), ...fonts],
      defaultFontFamily: FAMILIES[page.font].name,
    },
  }).render().asPng();
  // The pHYs chunk: its length, its name, pixels per metre both ways, "in metres", and a checksum.
  const chunk = new Uint8Array(21);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const offset of [8, 12]) view.setUint32(offset, Math.round(DPI / 0.0254));
  chunk[16] = 1;
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  const afterHeader = 33;
  const parts = [png.subarray(0, afterHeader), chunk, png.subarray(afterHeader)];
  return new Blob(parts as BlobPart[]).bytes();
}
