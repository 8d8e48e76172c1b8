import { InputError } from "../../../base/errors.ts";
import { toSeconds } from "../fields/times.ts";
import { cleanId, type Entry, type Reading, type Source, type StatedUnits } from "../source.ts";
import { SAME_TIME } from "../steps.ts";
import { numberIn, walkXml } from "./xml.ts";

/** SUMO's floating-car data as XML, whose text begins with `head`. */
export function openFcd(reading: Reading, head: string): Source {
  return {
    name: reading.name,
    counts: "line",
    units: statedUnits(head.split("<timestep", 1)[0]),
    ordered: true,
    simulated: true,
    fields: { id: "id", time: "time", x: "x", y: "y" },
    entries: () => readEntries(reading),
  };
}

/** SUMO records its options before the first time step, in a comment or in `<metadata>`. */
function statedUnits(preamble: string): StatedUnits | undefined {
  const isSet = (option: string): boolean =>
    new RegExp(`<fcd-output\\.${option}\\s+value\\s*=\\s*["'](true|1|yes|on|x|t)["']`, "i").test(
      preamble,
    );
  if (isSet("geo")) return "geo";
  if (isSet("utm")) return "unshifted";
  return /<fcd-output\s/.test(preamble) ? "metres" : undefined;
}

async function* readEntries(reading: Reading): AsyncGenerator<Entry[]> {
  const entries: Entry[] = [];
  let time: number | undefined, previous: number | undefined;
  const walk = walkXml(reading, {
    open(tag, attributes, _depth, at) {
      if (tag === "vehicle") {
        if (time === undefined) throw new InputError("a vehicle stands outside any timestep.");
        if (time === previous) return;
        const [x, y] = [numberIn(attributes, "x"), numberIn(attributes, "y")];
        entries.push({ x, y, at, time, id: attributes.id && cleanId(attributes.id) });
      } else if (tag === "timestep") {
        time = toSeconds(attributes.time?.slice(0, 100) ?? "", { unit: 1, decimal: "point" });
        if (time === previous) reading.note(SAME_TIME, at);
      } else if (tag === "person" || tag === "container") {
        reading.note("persons and containers are left out");
      }
    },
    close(tag, at) {
      if (tag !== "timestep") return;
      entries.push({ x: NaN, y: NaN, at, time, closes: true });
      [previous, time] = [time, undefined];
    },
  });
  for await (const _ of walk) yield entries.splice(0);
}
