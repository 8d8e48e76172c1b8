import type { Font } from "fontkit";
import { fileURLToPath } from "node:url";

/** Arimo, which has Arial's widths, or Tinos, which has those of Times. */
export type FontName = "sans" | "serif";

/** Each list names fonts of the same widths, so an SVG keeps its layout in any viewer. */
export const FAMILIES = {
  sans: { name: "Arimo", css: "Arimo, Arial, 'Liberation Sans', Helvetica, sans-serif" },
  serif: { name: "Tinos", css: "Tinos, 'Times New Roman', 'Liberation Serif', Times, serif" },
};
export const FONTS = Object.keys(FAMILIES) as FontName[];

const STYLES = {
  regular: "400Regular",
  italic: "400Regular_Italic",
  bold: "700Bold",
  boldItalic: "700Bold_Italic",
};

export type Face = keyof typeof STYLES;
export const FACES = Object.keys(STYLES) as Face[];

export function faceOf(bold: boolean, italic: boolean): Face {
  return bold ? (italic ? "boldItalic" : "bold") : (italic ? "italic" : "regular");
}

/** The path of one face of a font, once {@link loadFonts} has run. */
export function fontFile(font: FontName, face: Face): string {
  const { name } = FAMILIES[font];
  const file = `${name.toLowerCase()}/${STYLES[face]}/${name}_${STYLES[face]}.ttf`;
  return fileURLToPath(import.meta.resolve(`@expo-google-fonts/${file}`));
}

let fontkit: typeof import("fontkit");
const opened = new Map<string, Font>();

/** Must finish before any text is measured. */
export async function loadFonts(): Promise<void> {
  // Importing one of a package's files is what makes Deno fetch it, in any project.
  await import("@expo-google-fonts/arimo/metadata.json", { with: { type: "json" } });
  await import("@expo-google-fonts/tinos/metadata.json", { with: { type: "json" } });
  fontkit = await import("fontkit");
}

/** Reads a font file. */
export function openFont(file: string): Font {
  return fontkit.create(Deno.readFileSync(file)) as Font;
}

export function builtInFont(font: FontName, face: Face): Font {
  const key = `${font} ${face}`;
  if (!opened.has(key)) opened.set(key, openFont(fontFile(font, face)));
  return opened.get(key)!;
}

let measured: FontName = "sans";

/** Runs `draw`, which must not be async, with all text measured in `font`. */
export function measuringIn<T>(font: FontName, draw: () => T): T {
  const before = measured;
  measured = font;
  try {
    return draw();
  } finally {
    measured = before;
  }
}

/** The width of plain text at size 1. A character that the font lacks counts as a full square. */
export function advance(text: string, face: Face): number {
  const font = builtInFont(measured, face);
  let units = 0;
  for (const character of text) {
    const glyph = font.glyphForCodePoint(character.codePointAt(0)!);
    units += glyph.id === 0 ? font.unitsPerEm : glyph.advanceWidth;
  }
  return units / font.unitsPerEm;
}
