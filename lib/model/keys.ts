/** The checks that `instance/2` has besides those of `instance/1`. */
import { checkBoolean, checkNumber } from "../base/checks.ts";
import { InputError, nearestName, show } from "../base/errors.ts";
import { EXTENSIONS } from "./extensions.ts";
import type { Instance, Queue, Rsu, Vehicle } from "./instance.ts";
import { checkKind } from "./kinds.ts";

/** Keys that describe a problem, or come with a request to a program. They change no result. */
export const NOTES = [
  "id",
  "name",
  "time",
  "expected",
  "request",
  "objective",
  "seed",
  "settings",
  "first",
];

const PLACE = ["id", "name", "x", "y"];
const KNOWN = {
  vehicles: [
    ...["cycles", "localHz", "deadline", "weight", "kind"],
    ...Object.keys(EXTENSIONS.vehicles),
    ...PLACE,
  ],
  rsus: ["cpus", "cpuHz", "capacity", ...Object.keys(EXTENSIONS.rsus), ...PLACE],
  links: ["vehicle", "rsu", "uplink", "id"],
};
const LISTS = ["vehicles", "rsus", "links"] as const;

/** The keys of the vehicles and RSUs that the format does not define. */
export function labelsOf(instance: Pick<Instance, "vehicles" | "rsus">): string[] {
  const labels = new Set<string>();
  for (const list of ["vehicles", "rsus"] as const) {
    for (const item of instance[list]) {
      for (const key in item) if (!KNOWN[list].includes(key)) labels.add(key);
    }
  }
  return [...labels];
}

/** Throws for a key that is neither defined nor among `labels`, and for a bad value of an added key. */
export function checkExtensions(instance: Instance): void {
  const { labels = [] } = instance;
  if (!Array.isArray(labels) || labels.some((label) => typeof label !== "string")) {
    throw new InputError(`labels: expected a list of names, found ${show(labels)}.`);
  }
  checkKeys(instance, ["format", ...LISTS, "labels", ...NOTES], labels);
  for (const list of LISTS) {
    instance[list].forEach((item, at) => {
      try {
        checkKeys(item, KNOWN[list], labels);
        if (list === "vehicles") checkVehicle(item as Vehicle);
        if (list === "rsus") checkServer(item as Rsu);
      } catch (error) {
        throw new InputError(`${list}[${at}].${(error as Error).message}`);
      }
    });
  }
}

/** Throws for the first key that is not `known`. `labels` are the user's own, where a format has them. */
export function checkKeys(
  item: object,
  known: readonly string[],
  labels?: readonly string[],
): void {
  for (const key in item) {
    if (known.includes(key) || labels?.includes(key)) continue;
    const meant = nearestName(key, known);
    const hint = meant ? `Did you mean "${meant}"?` : `Known: ${known.join(", ")}.`;
    const own = labels ? ` A key of your own must be listed in "labels".` : "";
    throw new InputError(`${/^\w{1,60}$/.test(key) ? key : show(key)}: unknown key. ${hint}${own}`);
  }
}

function checkVehicle({ kind, power = 0, capacitance = 0, energyPrice = 0 }: Vehicle): void {
  checkKind(kind);
  checkNumber("power", power, "nonNegative");
  checkNumber("capacitance", capacitance, "nonNegative");
  checkNumber("energyPrice", energyPrice, "nonNegative");
}

function checkServer(rsu: Rsu): void {
  const { queue = "paper", channels = 1, latency = 0, cloud = false } = rsu;
  checkQueue("queue", queue, rsu.capacity);
  checkNumber("channels", channels, "positiveCount");
  checkNumber("latency", latency, "nonNegative");
  checkBoolean("cloud", cloud);
}

/** Throws unless `queue` names a queue, or lists slowdowns up to `capacity` that never fall. */
export function checkQueue(name: string, queue: Queue, capacity: number): void {
  if (queue === "paper" || queue === "shared") return;
  if (!Array.isArray(queue)) {
    throw new InputError(
      `${name}: expected "paper", "shared" or a list of slowdowns, found ${show(queue)}.`,
    );
  }
  for (let at = 0; at < queue.length; at++) {
    checkNumber(`${name}[${at}]`, queue[at], "positive");
    if (at === 0 || queue[at] >= queue[at - 1]) continue;
    throw new InputError(
      `${name}: a slowdown must never fall as the load grows, but it falls from ` +
        `${queue[at - 1]} at load ${at} to ${queue[at]} at load ${at + 1}.`,
    );
  }
  if (queue.length >= capacity) return;
  throw new InputError(
    `${name}: expected a slowdown for each load up to the capacity of ${capacity}, ` +
      `found ${queue.length}.`,
  );
}
