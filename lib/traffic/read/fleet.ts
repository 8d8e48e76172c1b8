import { join } from "node:path";
import { InputError, show } from "../../base/errors.ts";
import { counted } from "../../base/format.ts";
import { withProgress } from "../../host/progress.ts";
import { unreadable } from "../../io/bytes.ts";
import { OptionError } from "./errors.ts";
import { EmptyFileError } from "./formats/open.ts";
import type { Notes, Tally } from "./notes.ts";
import type { FileOptions } from "./options.ts";
import { type Entry, type Source, stemOf } from "./source.ts";

/** Files that stand beside the logs in a data set's folder. */
const NO_LOG = /^([._]|(readme|licen[cs]e|thumbs\.db|desktop\.ini)\b)|\.(md|pdf)$/i;

/** The vehicles' files and folders as one source, file after file. */
export async function openFleet(
  options: FileOptions,
  resolve: (path: string) => string,
  notes: Notes,
  open: (name: string) => Promise<Source>,
): Promise<Source> {
  const given = [options.vehicles].flat(), tally = notes.tally();
  const names = await listFiles(given, options, resolve, tally);
  const isOneFile = given.length === 1 && names[0] === given[0];
  const sources: Source[] = [];
  await withProgress("Opening files", names.length, async ({ advance, yieldAndCheck }) => {
    for (const name of names) {
      try {
        sources.push(await open(name));
      } catch (error) {
        if (isOneFile || !(error instanceof EmptyFileError)) throw error;
        tally(name, "an empty file is left out");
      }
      advance();
      await yieldAndCheck();
    }
  });
  if (sources.length === 0) throw new InputError(`${given.join(", ")}: found no file to read.`);
  checkAlike(sources);

  const choice = options.vehicleColumns?.id;
  const needsIds = !isOneFile || typeof options.resample === "number";
  const ids = fileIds(sources.map(({ name }) => name)).map((id, n) => {
    const { fields } = sources[n];
    if (choice === "file") return fields.id?.toLowerCase() === "file" ? undefined : id;
    return needsIds && fields.time && !fields.id && choice !== "none" ? id : undefined;
  });
  if (isOneFile && ids[0] === undefined) return sources[0];
  ids.forEach((id, n) =>
    id && tally(sources[n].name, "the file is one vehicle, known by its name")
  );
  if (sources.length > 1 && !sources[0].fields.time) {
    tally(given[0], "files without times are joined into one step");
  }
  const inFolders = given.length === 1 ? given[0] : `${given[0]}, …`;
  return {
    ...sources[0],
    name: isOneFile ? given[0] : `${inFolders} (${counted(sources.length, "file")})`,
    ordered: sources.length === 1 && sources[0].ordered,
    files: sources,
    fields: {
      ...(ids[0] && { id: "" }),
      ...sources[0].fields,
      ...(ids[0] && { id: "the file's name" }),
    },
    entries: () => inTurn(sources, ids, notes.tally()),
  };
}

async function* inTurn(
  sources: readonly Source[],
  ids: readonly (string | undefined)[],
  tally: Tally,
): AsyncGenerator<Entry[]> {
  const fileOf = new Map<string, number>();
  for (const [file, source] of sources.entries()) {
    for await (const entries of source.entries()) {
      for (const entry of entries) {
        entry.file = file;
        entry.id = ids[file] ?? entry.id;
        if (entry.id === undefined || fileOf.get(entry.id) === file) continue;
        if (fileOf.has(entry.id)) {
          tally(
            source.name,
            "an id that is in several files is one vehicle; --vehicle-columns id=file makes each file one",
          );
        }
        // A clone does not keep the text alive from which the id was cut.
        fileOf.set(structuredClone(entry.id), file);
      }
      yield entries;
    }
  }
}

/** Each file's name, or its whole path if two files have one name. */
function fileIds(names: readonly string[]): string[] {
  const stems = names.map(stemOf);
  return new Set(stems).size === names.length
    ? stems
    : names.map((name) => name.replaceAll("\\", "/"));
}

/** The files that are given, and those in the folders that are given, at any depth. */
async function listFiles(
  given: readonly string[],
  options: FileOptions,
  resolve: (path: string) => string,
  tally: Tally,
): Promise<string[]> {
  const real = (name: string): Promise<string> => Deno.realPath(resolve(name)).catch(() => name);
  const others = [options.sites, options.network, options.roads].filter((one) => one !== undefined);
  const otherPaths = await Promise.all(others.map(real));
  const files: string[] = [], seen = new Set<string>();
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  async function visit(name: string, isGiven: boolean): Promise<void> {
    const path = await real(name);
    if (!isGiven && otherPaths.includes(path)) return;
    if (seen.has(path)) throw new InputError(`${name} is given twice as vehicles. Give it once.`);
    seen.add(path);
    let inside: string[] | undefined;
    try {
      if ((await Deno.stat(resolve(name))).isDirectory) {
        inside = await Array.fromAsync(Deno.readDir(path), (entry) => entry.name);
      }
    } catch (error) {
      throw unreadable(name, error);
    }
    if (!inside) files.push(name);
    for (const entry of inside?.sort(byName) ?? []) {
      if (NO_LOG.test(entry)) tally(join(name, entry), "by its name no log, and left out");
      else await visit(join(name, entry), false);
    }
  }
  for (const name of given) await visit(name, true);
  return files;
}

/** Files in different coordinates, or some without times, cannot be read as one. */
function checkAlike([first, ...rest]: readonly Source[]): void {
  for (const other of rest) {
    const isOtherPlane = (first.units ?? "metres") !== (other.units ?? "metres");
    if (!isOtherPlane && !first.fields.time === !other.fields.time) continue;
    const [a, b] = [first, other].map(({ fields }) => show(Object.keys(fields).join(", ")));
    throw new OptionError(
      `${first.name} has ${a} and ${other.name} has ${b}: they differ in their ` +
        `${isOtherPlane ? "coordinates" : "times"}. Give --vehicles only files of one kind.`,
      ["vehicles"],
    );
  }
}
