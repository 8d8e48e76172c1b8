import { createGunzip } from "node:zlib";
import { InputError } from "../base/errors.ts";
import { causeOf } from "./system_error.ts";

/** A file that ends before its content does. */
export class CutOffError extends InputError {}

/** The path that stands for standard input, also on systems that have no such file. */
export const STANDARD_INPUT = "/dev/stdin";

const CHUNK = 1 << 16;

/** The bytes of a file or a pipe, in pieces; unpacked, if they are gzip. Errors call it `name`. */
export async function* byteChunks(path: string, name: string): AsyncGenerator<Uint8Array> {
  const chunks = rawChunks(path, name);
  try {
    const { value: first } = await chunks.next();
    if (!first) return;
    const all = (async function* () {
      yield first;
      yield* chunks;
    })();
    yield* first[0] === 0x1f && first[1] === 0x8b ? gunzip(all, name) : all;
  } finally {
    await chunks.return();
  }
}

/** The error for a file that the system would not open or read. */
export function unreadable(name: string, error: unknown): InputError {
  const cause = error instanceof Deno.errors.NotFound ? "there is no such file" : causeOf(error);
  return new InputError(`Cannot read ${name}: ${cause}.`, { cause: error });
}

async function* rawChunks(path: string, name: string): AsyncGenerator<Uint8Array, void> {
  try {
    using file = path === STANDARD_INPUT ? undefined : await Deno.open(path);
    while (true) {
      const chunk = new Uint8Array(CHUNK);
      const length = await (file ?? Deno.stdin).read(chunk);
      if (length === null) return;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** Gzip expands by at most a thousand times, so a slice of this size bounds what is held. */
const SLICE = 1 << 14;

/** SUMO writes many gzip members in a row, which `DecompressionStream` refuses. */
async function* gunzip(packed: AsyncIterable<Uint8Array>, name: string) {
  const stream = createGunzip({ chunkSize: CHUNK });
  const ready: Uint8Array[] = [];
  let failure: (Error & { code?: string }) | undefined;
  let wake = (): void => {};
  stream.on("data", (chunk) => ready.push(chunk));
  stream.on("error", (error) => failure = error);
  const closed = new Promise<void>((resolve) => stream.on("close", () => (resolve(), wake())));
  try {
    feeding: for await (const chunk of packed) {
      for (let at = 0; at < chunk.length; at += SLICE) {
        if (stream.destroyed) break feeding;
        await new Promise<void>((resolve) => {
          wake = resolve;
          stream.write(chunk.subarray(at, at + SLICE), () => resolve());
        });
        while (ready.length > 0) yield ready.shift()!;
      }
    }
    if (!stream.destroyed) stream.end();
    await closed;
    yield* ready;
  } finally {
    stream.destroy();
  }
  if (!failure) return;
  throw failure.code === "Z_BUF_ERROR"
    ? new CutOffError(`${name} is cut off: its gzip data end in the middle.`)
    : new InputError(`${name}: its gzip data are damaged (${failure.message}).`);
}
