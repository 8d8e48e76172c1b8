import { InputError } from "../../../base/errors.ts";
import { toSeconds } from "../fields/times.ts";
import { cleanId, type Entry, type Reading, type Source, stemOf } from "../source.ts";
import { numberIn, walkXml } from "./xml.ts";

const POINTS = { wpt: "waypoints", trkpt: "track points", rtept: "route points" };

/**
 * A GPX file whose text begins with `head`. Each track is a vehicle, known by its name or else by
 * the file's. Waypoints are sites, or in a file without tracks vehicles at one moment.
 */
export function openGpx(reading: Reading, head: string): Source {
  const has = (tag: string): boolean => new RegExp(`<(\\w+:)?${tag}[\\s>]`).test(head);
  const isTrace = has("trk") && (reading.role === "vehicle" || !has("wpt"));
  const fields = { id: "name", lat: "lat", lon: "lon", ...(isTrace && { time: "time" }) };
  const entries = () => readPoints(reading, isTrace ? "trkpt" : "wpt");
  return { name: reading.name, counts: "line", units: "degrees", ordered: false, fields, entries };
}

async function* readPoints(reading: Reading, wanted: "trkpt" | "wpt"): AsyncGenerator<Entry[]> {
  const entries: Entry[] = [], path: string[] = [], names = new Set<string>();
  let point: Entry | undefined, text = "", trackId = "", tracks = 0;
  const walk = walkXml(reading, {
    open(tag, attributes, _depth, at) {
      path.push(tag);
      text = "";
      if (tag === "trk") trackId = stemOf(reading.name) + (++tracks > 1 ? ` ${tracks}` : "");
      if (tag === wanted) {
        point = { x: numberIn(attributes, "lon"), y: numberIn(attributes, "lat"), at };
      } else if (Object.hasOwn(POINTS, tag)) reading.note(`${POINTS[tag as "wpt"]} are left out`);
    },
    text(more) {
      text += more;
    },
    close(tag, at) {
      path.pop();
      const parent = path.at(-1);
      if (tag === "name" && parent === "trk") {
        trackId = cleanId(text) || trackId;
        if (names.has(trackId)) {
          reading.note(
            "tracks with one name are different vehicles; --vehicle-columns id=file joins them",
            at,
          );
          trackId += ` ${tracks}`;
        }
        names.add(trackId);
      }
      if (!point) return;
      if (tag === "name" && parent === "wpt") point.id = cleanId(text) || undefined;
      if (tag === "time" && parent === "trkpt") {
        point.time = toSeconds(text.trim().slice(0, 100), {});
      }
      if (tag !== wanted) return;
      if (tag === "trkpt" && point.time === undefined) {
        throw new InputError("a track point has no <time>. Export the track with its times.");
      }
      entries.push(tag === "trkpt" ? { ...point, id: trackId } : point);
      point = undefined;
    },
  });
  for await (const _ of walk) yield entries.splice(0);
}
