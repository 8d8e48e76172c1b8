import { counted } from "../../base/format.ts";
import { asFlag } from "./errors.ts";
import type { Inputs } from "./inputs.ts";
import type { FileOptions } from "./options.ts";
import type { Plane } from "./plane.ts";
import type { Layer } from "./units.ts";

/** What was taken from each of the two files, and in which units. */
export function describeLayers(
  layers: readonly Layer[],
  plane: Plane,
  sites: number,
  options: FileOptions,
): string[] {
  return layers.map(({ source: { name, fields }, role }, n) => {
    const list = Object.entries(fields).map(([field, column]) =>
      field === column ? field : `${field} from ${JSON.stringify(column)}`
    );
    const units = plane.units[n] === "unshifted"
      ? "metres, moved by the network's offset"
      : options[`${role}Units`] ?? options.units ?? plane.units[n];
    const what = role === "site" ? counted(sites, "site") : "vehicles";
    return `${name}: ${what} in ${units} (${list.join(", ")})`;
  });
}

/** Notes on the options and the changed `parameters` that these files leave without effect. */
export function describeOverruled(
  { sites, vehicles }: Inputs,
  options: FileOptions,
  parameters: readonly string[],
): string[] {
  const lines = parameters.flatMap((parameter) => {
    const field = parameter === "cpuSpread" ? "cpus" : parameter;
    return [sites, vehicles].filter(({ fields }) => fields[field]).map(({ name, fields }) =>
      `${name}: the column ${JSON.stringify(fields[field])} overrules ${asFlag(parameter)}, ` +
      "which applies only where it is blank"
    );
  });
  const { time, localHz, bandwidth } = vehicles.fields;
  const applies = {
    timeUnit: time,
    frameRate: time,
    timeFormat: time,
    dateOrder: time,
    maxSpeed: time,
    dayStart: time && !vehicles.fields.date && !vehicles.simulated,
    sort: time,
    frequencyUnit: sites.fields.cpuHz ?? localHz ?? bandwidth,
    units: !options.siteUnits || !options.vehicleUnits,
  };
  const idle = Object.entries(applies)
    .filter(([option, holds]) => !holds && options[option as keyof FileOptions]);
  return [...lines, ...idle.map(([option]) => `${asFlag(option)} has no effect on these files`)];
}
