import { dirname, join } from "node:path";
import { FileInUse } from "./system_error.ts";

/** Pauses between attempts to replace a file. A virus scanner holds a new file for a moment. */
const RETRY_MS = [10, 40, 150, 400];

/**
 * The one atomic write: a file is built under another name, and then takes its place in one step.
 * A reader sees the old file or the new one, never a part. A draft that is not committed is removed.
 */
export class Draft implements Disposable {
  /** Where to write. */
  readonly path: string;
  readonly #file: string;

  /** The only writer of a folder may give a fixed `path`, and so replace what a crash has left. */
  constructor(file: string, path: string = join(dirname(file), `.${crypto.randomUUID()}.tmp`)) {
    Deno.mkdirSync(dirname(file), { recursive: true });
    this.#file = file;
    this.path = path;
  }

  /** Puts drafts in their places, once all of them are on the disk. */
  static commit(...drafts: Draft[]): void {
    for (const { path } of drafts) {
      using file = Deno.openSync(path, { write: true });
      file.syncSync();
    }
    // Files that belong together must not be replaced in part.
    for (const draft of drafts.slice(1)) retryWhileInUse(draft.#file, throwIfHeld);
    for (const draft of drafts) {
      retryWhileInUse(draft.#file, (file) => Deno.renameSync(draft.path, file));
    }
  }

  [Symbol.dispose](): void {
    try {
      Deno.removeSync(this.path);
    } catch { /* It was committed, or never begun. */ }
  }
}

/** Replaces a file in one step, and makes its folders. */
export function writeWhole(file: string, content: Uint8Array | string): void {
  using draft = new Draft(file);
  if (typeof content === "string") Deno.writeTextFileSync(draft.path, content);
  else Deno.writeFileSync(draft.path, content);
  Draft.commit(draft);
}

function retryWhileInUse(file: string, action: (file: string) => void): void {
  for (let attempt = 0;; attempt++) {
    try {
      return action(file);
    } catch (error) {
      // Windows and WSL report a refused rename as a lack of permission.
      if (!isBusy(error) && !(error instanceof Deno.errors.PermissionDenied)) throw error;
      if (attempt === RETRY_MS.length) throw new FileInUse(file, error);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS[attempt]);
    }
  }
}

function throwIfHeld(file: string): void {
  try {
    Deno.openSync(file, { write: true }).close();
  } catch (error) {
    if (isBusy(error)) throw error;
  }
}

/** EBUSY, or Windows' sharing violation (32) or lock violation (33). */
function isBusy(error: unknown): boolean {
  const { code, message } = error as Error & { code?: string };
  return code === "EBUSY" || /\(os error 3[23]\)/.test(message);
}
