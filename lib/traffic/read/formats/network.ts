import { InputError, show } from "../../../base/errors.ts";
import type { Road } from "../../../model/instance.ts";
import { OptionError } from "../errors.ts";
import { READ_LIMITS } from "../options.ts";
import { cleanId, type Entry, type Reading, type Source } from "../source.ts";
import { type Attributes, numberIn, walkXml } from "./xml.ts";

/** What is used of a SUMO network. Its metres are those of its projection, plus its offset. */
export interface Network {
  name: string;
  roads: Road[];
  /** Its signalled junctions. */
  signals: Entry[];
  /** The junctions from which roads lead to three or more others. */
  crossings: Entry[];
  offset: readonly [number, number];
  /** Its middle, in its own metres. */
  centre?: readonly [number, number];
  /** If it is tied to the globe: a PROJ string, or `-` for SUMO's simple projection. */
  projection?: string;
}

/** A lane that allows none of these is a footway, a cycleway or a railway. */
const MOTORS = /\b(all|passenger|private|bus|coach|taxi|truck|trailer|delivery)\b/;

/** Reads a `.net.xml` file. */
export async function readNetwork(reading: Reading): Promise<Network> {
  const network: Network = {
    name: reading.name,
    roads: [],
    signals: [],
    crossings: [],
    offset: [0, 0],
  };
  const junctions = new Map<string | undefined, [number, number]>();
  const edges: { from?: string; to?: string; shape?: Road; driven: boolean }[] = [];
  let edge: typeof edges[number] | undefined;
  const walk = walkXml(reading, {
    open(tag, attributes, depth, at) {
      // A string cut from the file's text would keep all of that text alive; a clone does not.
      const own = (name: string) => structuredClone(attributes[name]);
      if (depth === 0 && tag !== "net") {
        throw new InputError(`expected a SUMO network, <net>, found <${tag}>.`);
      }
      if (depth === 1) edge = undefined;
      if (tag === "location") {
        const [x, y] = numbers(attributes, "netOffset");
        const [west, south, east, north] = numbers(attributes, "convBoundary");
        if (north === undefined) throw new InputError("convBoundary: expected four numbers.");
        network.offset = [x, y];
        network.centre = [(west + east) / 2, (south + north) / 2];
        if (/\+proj=|epsg:|^-$/i.test(attributes.projParameter ?? "")) {
          network.projection = own("projParameter");
        }
      } else if (tag === "edge" && depth === 1 && (attributes.function ?? "normal") === "normal") {
        edge = { from: own("from"), to: own("to"), shape: shapeIn(attributes), driven: false };
        edges.push(edge);
      } else if (tag === "lane" && edge) {
        edge.driven ||= MOTORS.test(attributes.allow ?? "all") && attributes.disallow !== "all";
      } else if (tag === "junction" && attributes.type !== "internal") {
        const [x, y, id] = [numberIn(attributes, "x"), numberIn(attributes, "y"), own("id")];
        junctions.set(id, [x, y]);
        if (attributes.type?.startsWith("traffic_light")) {
          network.signals.push({ id: id && cleanId(id), x, y, at });
        }
      }
      if (junctions.size + edges.length > READ_LIMITS.network) {
        throw new InputError(`over the limit of ${READ_LIMITS.network} junctions and edges.`);
      }
    },
  });
  for await (const _ of walk);
  network.roads = edges.filter(({ driven }) => driven).map(({ from, to, shape }) =>
    shape ?? [junctions.get(from), junctions.get(to)].filter((end) => end !== undefined)
  ).filter((road) => road.length > 1);
  const neighbours = new Map(
    [...junctions.keys()].map((id) => [id, new Set<string | undefined>()]),
  );
  for (const { from, to } of edges.filter(({ driven }) => driven)) {
    neighbours.get(from)?.add(to);
    neighbours.get(to)?.add(from);
  }
  network.crossings = [...junctions].filter(([id]) => neighbours.get(id)!.size >= 3)
    .map(([id, [x, y]], at) => ({ id, x, y, at }));
  return network;
}

/** A network's signalled junctions, as sites. */
export function signalsOf({ name, signals }: Network): Source {
  if (signals.length === 0) {
    throw new OptionError(
      `${name} has no signalled junction to use as a site. Give a list of sites with --sites, ` +
        "and the network with --network.",
      ["sites", "network"],
    );
  }
  const fields = { id: "id", x: "x", y: "y" };
  return { name, counts: "line", units: "metres", ordered: true, fields, entries: () => [signals] };
}

function numbers(attributes: Attributes, name: string, text = attributes[name] ?? ""): number[] {
  const list = text.split(",").map((part) => part.trim() === "" ? NaN : Number(part));
  if (list.length >= 2 && list.every(Number.isFinite)) return list;
  throw new InputError(`${name}: expected numbers between commas, found ${show(text)}.`);
}

function shapeIn(attributes: Attributes): Road | undefined {
  if (!attributes.shape?.trim()) return undefined;
  return attributes.shape.trim().split(/\s+/).map((point) => {
    const [x, y] = numbers(attributes, "shape", point);
    return [x, y];
  });
}
