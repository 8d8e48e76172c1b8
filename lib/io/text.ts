import { Buffer, isAscii } from "node:buffer";
import { InputError, show } from "../base/errors.ts";
import { byteChunks, CutOffError } from "./bytes.ts";

/** How a text file is read. */
export interface TextOptions {
  /** What errors call the file. Default: its path. */
  name?: string;
  /** Such as `windows-1252`, for a file that neither marks its encoding nor is UTF-8. */
  encoding?: string;
  /** Allows a guess at such a file's encoding, and hears of it. Without it the file is refused. */
  onGuess?: (encoding: string, confident: boolean) => void;
}

interface Decoder {
  encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/**
 * The text of a file, in pieces, without its byte-order mark. It may be gzipped, and in UTF-8,
 * UTF-16, UTF-32 or the encoding that an XML declaration names.
 */
export async function* textChunks(path: string, options: TextOptions = {}): AsyncGenerator<string> {
  const { name = path } = options;
  const given = options.encoding === undefined ? undefined : decoderFor(options.encoding, name);
  let decoder: Decoder | undefined, declared: string | undefined, first = true;
  for await (const bytes of byteChunks(path, name)) {
    if (first) {
      const marked = markedEncoding(bytes);
      decoder = marked ? decoderFor(marked, name) : given;
      declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(latin(bytes, 200))?.[1];
      first = false;
    }
    // ASCII is the same in every candidate, so the choice waits for the first byte beyond it.
    if (!decoder && !isAscii(bytes)) decoder = await unmarked(bytes, declared, name, options);
    let text: string;
    try {
      text = decoder ? decoder.decode(bytes, { stream: true }) : latin(bytes);
    } catch {
      throw notText(name, decoder!.encoding, options);
    }
    yield text;
  }
  try {
    decoder?.decode();
  } catch {
    throw new CutOffError(`${name} is cut off in the middle of a character.`);
  }
}

/** The whole text of a file of at most `most` characters. See {@link textChunks}. */
export async function readText(
  path: string,
  options: TextOptions = {},
  most = 500_000_000,
): Promise<string> {
  let text = "";
  for await (const chunk of textChunks(path, options)) {
    if ((text += chunk).length <= most) continue;
    throw new InputError(`${options.name ?? path} is over the limit of ${most / 1e6} MB of text.`);
  }
  return text;
}

function latin(bytes: Uint8Array, most?: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1", 0, most);
}

/** The encoding that a byte-order mark shows, or the zeros between ASCII letters. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0"));
  const marks = [
    ["utf-8", /^ef bb bf/],
    ["utf-32le", /^(ff fe|(?!00).. 00) 00 00/],
    ["utf-32be", /^00 00 (fe ff|00 (?!00))/],
    ["utf-16le", /^(ff fe|(?!00).. 00 .. 00)/],
    ["utf-16be", /^(fe ff|00 (?!00).. 00)/],
  ] as const;
  return marks.find(([, mark]) => mark.test(start.join(" ")))?.[0];
}

async function unmarked(
  bytes: Uint8Array,
  declared: string | undefined,
  name: string,
  options: TextOptions,
): Promise<Decoder> {
  const fits = (encoding: string): boolean => {
    try {
      decoderFor(encoding, name).decode(bytes, { stream: true });
      return true;
    } catch {
      return false;
    }
  };
  if (declared && !/^utf/i.test(declared)) return decoderFor(declared, name);
  if (fits("utf-8")) return decoderFor("utf-8", name);
  if (!options.onGuess) throw notText(name, "utf-8", options);
  // Western accents stand alone among ASCII letters. Other scripts come in runs, which chardet can
  // tell apart, given enough of them.
  const text = latin(bytes);
  const western = !/[\x80-\xff]{3}|[\xc2-\xdf][\x80-\xbf]|[\x81-\x90]/.test(text);
  const words = Buffer.from(text.match(/(?:[\x80-\xff][\x40-\x7e]?)+/g)!.join(" "), "latin1");
  const guess = western ? undefined : (await import("chardet")).analyse(words)
    .find(({ name }) => !/^(utf|iso-2022)/i.test(name) && fits(name));
  const decoder = decoderFor(guess?.name ?? "windows-1252", name);
  options.onGuess(decoder.encoding, western || guess?.confidence === 100);
  return decoder;
}

function notText(name: string, encoding: string, { onGuess }: TextOptions): InputError {
  const option = onGuess ? ", or name its encoding with --encoding" : "";
  return new InputError(`${name} is not valid ${encoding} text. Save it as UTF-8${option}.`);
}

function decoderFor(encoding: string, name: string): Decoder {
  if (/^utf-32[lb]e$/.test(encoding)) return utf32(encoding);
  try {
    const label = encoding.replace(/^latin-1$/i, "latin1").replace(/^cp949$/i, "euc-kr");
    return new TextDecoder(label.replace(/^cp932$/i, "shift_jis"), { fatal: true });
  } catch {
    throw new InputError(
      `${name}: unknown encoding ${show(encoding)}. Try one such as utf-8, windows-1252 or euc-kr.`,
    );
  }
}

/** `TextDecoder` has no UTF-32. */
function utf32(encoding: string): Decoder {
  let rest = Buffer.alloc(0);
  return {
    encoding,
    decode(bytes) {
      if (!bytes && rest.length > 0) throw new RangeError("Part of a character is left.");
      const all = Buffer.concat([rest, bytes ?? rest]);
      let text = "", at = 0;
      for (; at + 4 <= all.length; at += 4) {
        const code = encoding.endsWith("le") ? all.readUInt32LE(at) : all.readUInt32BE(at);
        if (code !== 0xfeff) text += String.fromCodePoint(code);
      }
      rest = all.subarray(at);
      return text;
    },
  };
}
