import type { Font } from "fontkit";
import { fileURLToPath } from "node:url";

/** Arial and Helvetica have Arimo's widths, so an SVG keeps its layout in any viewer. */
export const FONT_FAMILY = "Arimo, Arial, 'Liberation Sans', Helvetica, sans-serif";

const FILES = {
  regular: "400Regular/Arimo_400Regular.ttf",
  italic: "400Regular_Italic/Arimo_400Regular_Italic.ttf",
  bold: "700Bold/Arimo_700Bold.ttf",
  boldItalic: "700Bold_Italic/Arimo_700Bold_Italic.ttf",
};

export type Face = keyof typeof FILES;
export const FACES = Object.keys(FILES) as Face[];

export function faceOf(bold: boolean, italic: boolean): Face {
  return bold ? (italic ? "boldItalic" : "bold") : (italic ? "italic" : "regular");
}

/** The path of one of Arimo's faces, once {@link loadFonts} has run. */
export function fontFile(face: Face): string {
  return fileURLToPath(import.meta.resolve(`@expo-google-fonts/arimo/${FILES[face]}`));
}

let fontkit: typeof import("fontkit");
const opened = new Map<Face, Font>();

/** Must finish before any text is measured. */
export async function loadFonts(): Promise<void> {
  // Importing one of the package's files is what makes Deno fetch it, in any project.
  await import("@expo-google-fonts/arimo/metadata.json", { with: { type: "json" } });
  fontkit = await import("fontkit");
}

/** Reads a font file. */
export function openFont(file: string): Font {
  return fontkit.create(Deno.readFileSync(file)) as Font;
}

export function arimo(face: Face): Font {
  if (!opened.has(face)) opened.set(face, openFont(fontFile(face)));
  return opened.get(face)!;
}

/** The width of plain text at size 1. A character that Arimo lacks counts as a full square. */
export function advance(text: string, face: Face): number {
  const font = arimo(face);
  let units = 0;
  for (const character of text) {
    const glyph = font.glyphForCodePoint(character.codePointAt(0)!);
    units += glyph.id === 0 ? font.unitsPerEm : glyph.advanceWidth;
  }
  return units / font.unitsPerEm;
}
