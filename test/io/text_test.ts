// @ts-nocheck Tests carry no types.
import { deepStrictEqual, rejects, strictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { readText } from "../../lib/io/text.ts";
import { inFolder } from "../traffic/support.ts";

const decode = (bytes, ...rest) =>
  inFolder({ file: bytes }, (folder) => readText(`${folder}/file`, ...rest));

Deno.test("characters survive the borders between pieces", async () => {
  const text = `a${"é서🚗".repeat(40_000)}`;
  for (
    const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le"), gzipSync(text)]
  ) {
    strictEqual(await decode(bytes), text);
  }
});

Deno.test("a code page is declared, named or guessed aloud, also far into a file", async () => {
  const text = `${"a".repeat(200_000)} Süd`, bytes = Buffer.from(text, "latin1"), guesses = [];
  await rejects(decode(bytes, { name: "f" }), /f is not valid utf-8/);
  strictEqual(await decode(bytes, { encoding: "latin1" }), text);
  strictEqual(await decode(bytes, { onGuess: (...guess) => guesses.push(guess) }), text);
  deepStrictEqual(guesses, [["windows-1252", true]]);
  const declared = '<?xml version="1.0" encoding="windows-1251"?>';
  strictEqual(await decode(Buffer.from(`${declared}\xc4`, "latin1")), `${declared}Д`);
});

Deno.test("a file that is damaged, cut off or too long is refused", async () => {
  const packed = gzipSync("text ".repeat(1000));
  await rejects(decode(packed.subarray(0, -10)), /cut off/);
  await rejects(decode(Buffer.from(packed).fill(255, 12, 20)), /damaged/);
  await rejects(decode(Buffer.from("é서").subarray(0, -1)), /middle of a character/);
  await rejects(decode(packed, {}, 100), /over the limit/);
  await rejects(decode("a", { encoding: "klingon" }), /unknown encoding/);
});
