import { dirname, join } from "node:path";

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
    for (const draft of drafts) Deno.renameSync(draft.path, draft.#file);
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
