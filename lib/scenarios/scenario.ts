import { checkNames, checkNumber, checkOptions, type Domain, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { type Streams, streams } from "../base/random.ts";
import type { Instance } from "../model/instance.ts";

/** A fixed value, or the two ends of a uniform draw. */
export type Range = number | readonly [number, number];

/** What a parameter may be. */
export interface Rule {
  /** The kind of number. */
  domain: Domain;
  /** Its SI unit, such as `W`. Only a parameter with a unit may be given as text with one. */
  unit?: string;
  /** Whether it may be a range `[low, high]`. */
  range?: boolean;
  /** Words that it may be, in place of a number. */
  words?: readonly string[];
  /** Its largest value. */
  most?: number;
  /** Whether it is a list of such numbers, in place of one. */
  list?: boolean;
  /** Makes it a list of objects, each with a `name` and any of these fields. */
  fields?: Readonly<Record<string, Rule>>;
}

/** A family of random instances. One of your own is a plain object of this shape. */
export interface Scenario<P extends object = object> {
  /** What results and messages call it. */
  readonly name: string;
  /** Every parameter with its value, in SI units. */
  readonly parameters: Readonly<P>;
  /** Checks for the parameters. One without a rule may take any value. */
  readonly rules?: Readonly<Record<string, Rule>>;
  /** Throws if parameters that are each valid do not fit together. */
  check?(parameters: P): void;
  /** Makes one instance. All its randomness must come from `streams`. */
  generate(parameters: P, streams: Streams): Instance;
}

/** The scenario with some of its parameters changed, to values in SI units, which are checked. */
export function override<P extends object>(scenario: Scenario<P>, changes: object): Scenario<P> {
  checkNames(`${scenario.name} parameter`, changes, Object.keys(scenario.parameters));
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const rule = scenario.rules?.[name];
    if (rule) checkParameter(name, value, rule);
  }
  const parameters = { ...scenario.parameters, ...Object.fromEntries(given) };
  scenario.check?.(parameters);
  return { ...scenario, parameters };
}

/** Throws unless a value, in SI units, keeps to its rule. */
export function checkParameter(name: string, value: unknown, rule: Rule): void {
  if (typeof value === "string" && rule.words?.includes(value)) return;
  const isList = rule.list || rule.fields;
  if (isList ? !Array.isArray(value) : rule.words && typeof value === "string") {
    const words = rule.words ? `${rule.words.map(show).join(", ")} or ` : "";
    const objects = `a list of { ${["name", ...Object.keys(rule.fields ?? {})].join(", ")} }`;
    const other = rule.fields ? objects : rule.list ? "a list of numbers" : "a number";
    throw new InputError(`${name}: expected ${words}${other}, found ${show(value)}.`);
  }
  if (isList) {
    for (const [at, item] of (value as unknown[]).entries()) {
      checkItem(`${name}[${at}]`, item, rule);
    }
    return;
  }
  const ends: unknown[] = rule.range && Array.isArray(value) ? value : [value, value];
  const [low, high] = ends.map((end) => checkNumber(name, end, rule.domain));
  if (ends.length !== 2 || low > high) {
    throw new InputError(`${name}: expected a range [low, high], found ${show(value)}.`);
  }
  if (high > (rule.most ?? Infinity)) {
    throw new InputError(`${name}: expected at most ${rule.most}, found ${high}.`);
  }
}

function checkItem(place: string, item: unknown, { fields, domain, most }: Rule): void {
  if (!fields) return checkParameter(place, item, { domain, most });
  if (!isRecord(item) || typeof item.name !== "string" || item.name === "") {
    throw new InputError(`${place}: expected an object with a name, found ${show(item)}.`);
  }
  checkNames(`key of ${place}`, item, ["name", ...Object.keys(fields)]);
  for (const [field, rule] of Object.entries(fields)) {
    if (item[field] !== undefined) checkParameter(`${place}.${field}`, item[field], rule);
  }
}

/** The instance that a sweep with this `seed` (default 1) uses in this `trial` (default 0). */
export function sample<P extends object>(
  scenario: Scenario<P>,
  options: { seed?: number; trial?: number } = {},
): Instance {
  checkOptions("sample", options, ["seed", "trial"]);
  const seed = checkNumber("seed", options.seed ?? 1, "count");
  const trial = checkNumber("trial", options.trial ?? 0, "count");
  return scenario.generate(scenario.parameters, streams(seed, trial));
}
