import { checkNames, isRecord } from "../base/checks.ts";
import { InputError, misspelling, show } from "../base/errors.ts";
import type { Random, Streams } from "../base/random.ts";
import { warn } from "../base/warn.ts";
import type { Instance } from "../model/instance.ts";
import { MODEL, type ModelParameters } from "../scenarios/models.ts";
import { type Layout, populate } from "../scenarios/populate.ts";
import type { Rule, Scenario } from "../scenarios/scenario.ts";
import { checkTable, TABLE, TABLE_RULES, type TableParameters } from "../scenarios/table.ts";
import { HIGHWAY } from "../scenarios/highway.ts";
import { configure, type Overrides } from "./configure.ts";
import { checkLayout } from "./layout.ts";

/** Your parameters `P` with those of the table. One that is named like one of the model's keeps your type. */
export type WithTable<P> =
  & Omit<P, Exclude<keyof TableParameters, keyof ModelParameters>>
  & Omit<TableParameters, keyof P & keyof ModelParameters>;

/** A scenario of your own, given by where its RSUs and vehicles are. */
export interface ScenarioDefinition<P extends object> {
  /** What results and messages call it. */
  name: string;
  /** Your own parameters with their defaults, and any changes to the paper's table. */
  parameters?: P & Overrides<Omit<TableParameters, keyof ModelParameters>>;
  /** Checks and units for your own parameters, such as `{ domain: "positive", unit: "m" }`. */
  rules?: Readonly<Record<string, Rule>>;
  /** Positions in metres. A site or a vehicle may also bring values of its own. */
  layout(parameters: WithTable<P>, random: Random): Layout;
}

/** The `generate` of a scenario that was made from a layout. */
export type LayoutGenerator = Scenario["generate"] & { layout?: (...args: never[]) => Layout };

/** Makes a scenario from a layout, with all the parameters of the paper's table besides its own. */
export function defineScenario<P extends object>(
  definition: ScenarioDefinition<P>,
): Scenario<WithTable<P>> {
  type All = WithTable<P>;
  const { name, parameters = {}, rules = {}, layout } = definition ?? {};
  if (isRecord(definition)) {
    checkNames("key of a scenario", definition, ["name", "parameters", "rules", "layout"]);
  }
  if (typeof name !== "string" || typeof layout !== "function") {
    throw new InputError(`defineScenario: expected { name, layout }, found ${show(definition)}.`);
  }
  const mentions = (key: string): boolean => new RegExp(`\\b${key}\\b`).test(String(layout));
  const taken = Object.entries(parameters).filter(([key, value]) =>
    isOwn(key, value, key in rules, mentions(key))
  ).map(([key]) => key);
  const without = <T extends object>(table: T): T =>
    Object.fromEntries(Object.entries(table).filter(([key]) => !taken.includes(key))) as T;
  const tableOf = (values: object): TableParameters => without(values) as TableParameters;
  const shared = without(TABLE), all = { ...parameters, ...shared } as unknown as All;
  for (const key of Object.keys(parameters)) {
    const meant = misspelling(key, Object.keys(TABLE));
    if (!meant || key in rules || mentions(key)) continue;
    warn(`The layout of ${show(name)} does not use ${show(key)}. Did you mean "${meant}"?`);
  }
  const generate = (values: All, streams: Streams): Instance =>
    populate(checkLayout(layout(values, streams("placement"))), tableOf(values), streams);
  const counted = "vehicles" in all && typeof all.vehicles === "number";
  const usual: Record<string, Rule> = counted ? { vehicles: { domain: "count" } } : {};
  return configure<All>(
    {
      name,
      parameters: all,
      rules: { ...usual, ...without(TABLE_RULES), ...rules },
      check: (values) => checkTable(tableOf(values)),
      // A study knows a scenario by the source of the function that its user wrote.
      generate: Object.assign(generate, { layout }),
    },
    Object.fromEntries(Object.entries(parameters).filter(([key]) => key in shared)) as object,
  );
}

/**
 * Whether a parameter with the name of one of the model's is the user's own, such as the length of
 * a `queue` of cars. It is if it has a rule, or if the layout uses it and the model could not.
 */
function isOwn(key: string, value: unknown, hasRule: boolean, isUsed: boolean): boolean {
  if (!Object.hasOwn(MODEL, key)) return false;
  if (hasRule || !isUsed) return hasRule;
  try {
    configure(HIGHWAY, { [key]: value, capacity: 0 });
  } catch {
    return true;
  }
  warn(
    `The parameter ${show(key)} also sets the model, as on the highway. ` +
      `To keep it for the layout alone, give it a rule.`,
  );
  return false;
}
