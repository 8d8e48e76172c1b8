import { byteChunks, CutOffError, unreadable } from "../../../io/bytes.ts";
import { textChunks } from "../../../io/text.ts";
import { InputError } from "../../../base/errors.ts";
import { asFlag } from "../errors.ts";
import type { Reading, Source } from "../source.ts";
import type { Network } from "./network.ts";
import { otherXml, refuseOtherFormat } from "./others.ts";

/** A file with nothing in it. */
export class EmptyFileError extends InputError {}

/** Characters from which a file's format, header and decimal mark are told. */
const HEAD = 200_000;

/** Opens a file by what it holds, whatever its name. A reader is loaded only when it is needed. */
export async function openFile(reading: Reading): Promise<Source | Network> {
  const { path, name } = reading;
  const { isFile, isDirectory } = await Deno.stat(path).catch((error) => {
    throw unreadable(name, error);
  });
  if (!isFile) {
    const cause = isDirectory
      ? "it is a folder"
      : "it is read twice, so it must be a file, not a pipe";
    throw new InputError(`Cannot read ${name}: ${cause}.`);
  }
  let magic = "";
  for await (const bytes of byteChunks(path, name)) {
    magic = String.fromCharCode(...bytes.subarray(0, 20));
    break;
  }
  if (magic.startsWith("PAR1")) return (await import("./parquet.ts")).openParquet(reading);
  refuseOtherFormat(magic, name);
  const head = await readHead(reading);
  const first = /\S/.exec(head)?.[0];
  if (first === undefined) throw new EmptyFileError(`${name} is empty.`);
  if (/^\s*(```.*\s*|\/\/.*\s*)?\{/.test(head) || /^\s*\[\s*[[{]/.test(head)) {
    return (await import("./geojson.ts")).openGeoJson(reading);
  }
  if (first !== "<") return (await import("./csv.ts")).openCsv(reading, head);
  const root = /<(?:\w+:)?([a-z][\w.-]*)/i.exec(
    head.replace(/<!--.*?(-->|$)|<!DOCTYPE[^[>]*\[.*?(\]|$)/gs, ""),
  )?.[1];
  if (root === "net") return (await import("./network.ts")).readNetwork(reading);
  // Without a root so far, the reader will say what stands in its place.
  const isFcd = root === "fcd-export" || !root;
  if (!isFcd && root !== "gpx" && !/<poi\s/.test(head) && root !== "additional") {
    throw otherXml(root, name);
  }
  const { role, options, note } = reading;
  const forTables = role === "site" ? [] : ["timeUnit", "frameRate", "timeFormat"] as const;
  for (const option of forTables.filter((one) => options[one])) {
    note(`${asFlag(option)} has no effect on XML`);
  }
  for (const [field, column] of Object.entries(options[`${role}Columns`] ?? {})) {
    if (field === "id" && column === "file") continue;
    note(`--${role}-columns ${field}=${column} has no effect on XML`);
  }
  if (isFcd) return (await import("./fcd.ts")).openFcd(reading, head);
  if (root === "gpx") return (await import("./gpx.ts")).openGpx(reading, head);
  return (await import("./pois.ts")).readPois(reading);
}

async function readHead({ path, text }: Reading): Promise<string> {
  let head = "";
  try {
    for await (const chunk of textChunks(path, text)) if ((head += chunk).length >= HEAD) break;
  } catch (error) {
    // The reader meets the cut again, and can then say what was whole.
    if (!(error instanceof CutOffError) || head === "") throw error;
  }
  return head;
}
