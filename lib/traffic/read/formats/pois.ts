import { InputError } from "../../../base/errors.ts";
import { LIMITS } from "../../../scenarios/populate.ts";
import { cleanId, type Entry, type Reading, type Source } from "../source.ts";
import { numberIn, walkXml } from "./xml.ts";

/** The points of interest (POIs) in one of SUMO's additional files, in degrees or in metres. */
export async function readPois(reading: Reading): Promise<Source> {
  const { name, note } = reading;
  const entries: Entry[] = [], types = new Set<string | undefined>();
  let inDegrees: boolean | undefined;
  const walk = walkXml(reading, {
    open(tag, attributes, depth, at) {
      if (tag === "param") note("the parameters of POIs are not used");
      if (tag !== "poi") {
        if (depth === 1 && tag !== "location") {
          note(`<${tag.slice(0, 40)}> is no POI, and is left out`);
        }
        return;
      }
      const hasDegrees = attributes.x === undefined && attributes.lon !== undefined;
      if (!hasDegrees && attributes.x === undefined) {
        throw new InputError("a POI on a lane is not read. Give it x and y, or lon and lat.");
      }
      if ((inDegrees ??= hasDegrees) !== hasDegrees) {
        throw new InputError("some POIs have x and y, and others lon and lat. Give all the same.");
      }
      const [x, y] = (hasDegrees ? ["lon", "lat"] : ["x", "y"]).map((one) =>
        numberIn(attributes, one)
      );
      if (
        entries.push({ id: attributes.id && cleanId(attributes.id), x, y, at }) > LIMITS.vehicles
      ) {
        throw new InputError(`over the limit of ${LIMITS.vehicles} POIs.`);
      }
      types.add(attributes.type);
    },
  });
  for await (const _ of walk);
  if (entries.length === 0) {
    throw new InputError(`${name} has no <poi>. List the points in a CSV file.`);
  }
  if (types.size > 1) note(`POIs of ${types.size} types are all taken`);
  return {
    name,
    counts: "line",
    units: inDegrees ? "degrees" : "metres",
    ordered: true,
    fields: inDegrees ? { id: "id", lat: "lat", lon: "lon" } : { id: "id", x: "x", y: "y" },
    entries: () => [entries],
  };
}
