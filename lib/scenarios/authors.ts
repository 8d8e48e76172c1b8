import { below, type Random } from "../base/random.ts";
import { offloadDelay } from "../model/delay.ts";
import type { Instance, Link } from "../model/instance.ts";
import { HIGHWAY, type HighwayParameters } from "./highway.ts";
import { type Point, populate } from "./populate.ts";
import type { Scenario } from "./scenario.ts";
import { ends } from "./table.ts";

/**
 * The parameters of the road in the first author's code. Two of the highway's mean something else
 * here: `fading` is drawn once for all links of an instance, and `coverage` alone cuts no link.
 */
export interface AuthorsParameters extends HighwayParameters {
  /** A link beyond `coverage` is cut only if its task takes longer than this at a full RSU, in seconds. */
  farLinkDelay: number;
}

/**
 * The generator of the first author's published code. That code minimises the delay with no cap,
 * and so does the default objective here, since no task takes as long as the deadline.
 */
export const AUTHORS: Scenario<AuthorsParameters> = {
  name: "authors",
  parameters: {
    ...HIGHWAY.parameters,
    laneWidth: 2,
    hardwareDraw: 1,
    cycles: [1.08e9, 1.32e9],
    deadline: 2,
    fading: [0.9, 1.1],
    farLinkDelay: 2,
  },
  rules: { ...HIGHWAY.rules, farLinkDelay: { domain: "nonNegative", unit: "s" } },
  check: HIGHWAY.check,
  generate(parameters, streams) {
    const layout = {
      sites: sitesOf(parameters),
      vehicles: vehiclesOf(parameters, streams("placement")),
    };
    const fading = commonFading(parameters, streams("common fading"));
    const instance = populate(layout, { ...parameters, fading, coverage: Infinity }, streams);
    const links = instance.links.filter((link) => !isCut(instance, link, parameters));
    return { ...instance, links };
  },
};

/**
 * The far kerb has RSUs from one end of the road to the other. With an odd number, those on the
 * near kerb cut the road into equal parts; with an even number, they face the others.
 */
function sitesOf({ rsus, roadLength, lanes, laneWidth }: AuthorsParameters): Point[] {
  const far = Math.ceil(rsus / 2), near = rsus - far;
  const endToEnd = (a: number): number => far > 1 ? roadLength * a / (far - 1) : roadLength;
  const inside = (a: number): number => roadLength * (a + 1) / (near + 1);
  return [
    ...Array.from({ length: far }, (_, a) => ({ x: endToEnd(a), y: lanes * laneWidth })),
    ...Array.from({ length: near }, (_, a) => ({ x: near < far ? inside(a) : endToEnd(a), y: 0 })),
  ];
}

/** Each lane in turn takes a uniform share of the vehicles that are left, and the last takes all. */
function vehiclesOf(parameters: AuthorsParameters, random: Random): Point[] {
  const { vehicles, roadLength, lanes, laneWidth } = parameters;
  const points: Point[] = [];
  for (let lane = 0; points.length < vehicles; lane++) {
    const left = vehicles - points.length;
    const count = lane === lanes - 1 ? left : below(random, left + 1);
    for (let n = 0; n < count; n++) {
      points.push({ x: roadLength * random(), y: (lane + 0.5) * laneWidth });
    }
  }
  return points;
}

function commonFading({ fading }: AuthorsParameters, random: Random): number {
  if (fading === "exponential") return -Math.log(random());
  const [low, high] = ends(fading);
  return low + (high - low) * random();
}

function isCut(instance: Instance, link: Link, parameters: AuthorsParameters): boolean {
  const vehicle = instance.vehicles[link.vehicle], rsu = instance.rsus[link.rsu];
  const far = Math.hypot(vehicle.x! - rsu.x!, vehicle.y! - rsu.y!) > parameters.coverage;
  const load = Math.max(1, rsu.capacity);
  return far && offloadDelay(vehicle, rsu, link.uplink, load) > parameters.farLinkDelay;
}
