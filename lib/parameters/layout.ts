import { checkNames, checkNumber } from "../base/checks.ts";
import { InputError, misspelling, show } from "../base/errors.ts";
import { checkRoads } from "../model/instance.ts";
import { checkQueue } from "../model/keys.ts";
import type { Layout, Point } from "../scenarios/populate.ts";
import type { Rule } from "../scenarios/scenario.ts";
import { TABLE_RULES } from "../scenarios/table.ts";
import { toSi } from "./units.ts";

/** What a site or a vehicle may bring besides its id and position. Each is used as given. */
const OWN_VALUES: Record<"sites" | "vehicles", Record<string, Rule>> = {
  sites: fromTable("cpus", "cpuHz", "capacity", "coverage", "queue", "channels", "latency"),
  vehicles: {
    ...fromTable("cycles", "localHz", "deadline", "dataBits", "power", "bandwidth"),
    ...fromTable("capacitance", "energyPrice"),
    weight: { domain: "positive" },
  },
};

function fromTable(...names: (keyof typeof TABLE_RULES)[]): Record<string, Rule> {
  return Object.fromEntries(names.map((name) => [name, TABLE_RULES[name]]));
}

/**
 * A user's layout, checked and in SI units. A key that looks like a parameter and would have no
 * effect is refused. Any other key is the user's own label, and goes into the instance.
 */
export function checkLayout(layout: Layout): Layout {
  const [sites, vehicles] = (["sites", "vehicles"] as const).map((list) => {
    const items = layout?.[list];
    if (!Array.isArray(items)) {
      throw new InputError(`layout: expected ${list} as a list of { x, y }, found ${show(items)}.`);
    }
    const labels = new Set(["id", "x", "y"]);
    return items.map((item, at) => checkItem(`${list}[${at}]`, item, OWN_VALUES[list], labels));
  });
  checkNames("key of a layout", layout, ["sites", "vehicles", "time", "roads"]);
  checkNumber("time", layout.time ?? 0, "number");
  checkRoads(layout.roads ?? []);
  return { ...layout, sites, vehicles };
}

/** `labels` holds the keys that are known to be harmless, and grows. */
function checkItem(
  place: string,
  item: Point,
  rules: Record<string, Rule>,
  labels: Set<string>,
): Point {
  for (const axis of ["x", "y"] as const) checkNumber(`${place}.${axis}`, item?.[axis], "number");
  const checked = { ...item };
  for (const [key, given] of Object.entries(item)) {
    if (given === null && Object.hasOwn(rules, key)) Reflect.deleteProperty(checked, key);
    if (labels.has(key) || given === undefined || given === null) continue;
    const name = `${place}.${key}`;
    if (key === "queue" && Object.hasOwn(rules, key)) {
      checkQueue(name, given, 0);
      continue;
    }
    if (Object.hasOwn(rules, key)) {
      const value = typeof given === "string" ? toSi(name, given, rules[key].unit) : given;
      Reflect.set(checked, key, checkNumber(name, value, rules[key].domain));
      continue;
    }
    const known = Object.keys(rules), meant = misspelling(key, known);
    if (meant) throw new InputError(`${name} would have no effect. Did you mean "${meant}"?`);
    if (Object.hasOwn(TABLE_RULES, key) || key === "weight" || key === "uplink") {
      throw new InputError(`${name} would have no effect. Only these do: ${known.join(", ")}.`);
    }
    labels.add(key);
  }
  return checked;
}
