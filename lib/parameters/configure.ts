import { checkNames, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import type { Kind } from "../scenarios/kinds.ts";
import { MODEL } from "../scenarios/models.ts";
import { checkParameter, override, type Rule, type Scenario } from "../scenarios/scenario.ts";
import { TABLE_RULES } from "../scenarios/table.ts";
import { siUnitOf, toSi } from "./units.ts";

/** A number in SI units, or text with a unit, such as `"100 mW"`. */
export type Quantity = number | string;

/** Changes to a scenario's parameters. Wherever a number goes, text with a unit may. */
export type Overrides<P> = {
  [Name in keyof P]?:
    | P[Name]
    | string
    | (readonly [number, number] extends P[Name] ? readonly Quantity[] : never)
    | (readonly Kind[] extends P[Name] ? readonly Overrides<Kind>[] : never);
};

/** The scenario with some parameters changed, each to a number in SI units or to text with a unit. */
export function configure<P extends object>(
  given: Scenario<P>,
  overrides: Overrides<P> = {},
): Scenario<P> {
  const scenario = checkScenario(given);
  if (!isRecord(overrides)) {
    throw new InputError(`Expected parameters as { name: value }, found ${show(overrides)}.`);
  }
  const converted = Object.entries(overrides).map(([name, value]) => {
    const isNumeric = [Reflect.get(scenario.parameters, name)].flat().some(Number.isFinite);
    return [name, inSi(name, value, ruleFor(scenario, name, isNumeric), isNumeric)];
  });
  return override(scenario, Object.fromEntries(converted));
}

/**
 * Returns a scenario with its own parameters checked and in SI units, so that `generate` never
 * computes with text. A plain `{ name, parameters, generate }` comes through here too.
 */
export function checkScenario<P extends object>(scenario: Scenario<P>): Scenario<P> {
  const { name, parameters, generate } = scenario ?? {};
  if (typeof name !== "string" || !isRecord(parameters) || typeof generate !== "function") {
    throw new InputError(
      "scenario: expected a call such as highway(), or { name, parameters, generate }, " +
        `found ${show(scenario)}.`,
    );
  }
  checkNames(`${name} parameter`, scenario.rules ?? {}, Object.keys(parameters));
  const converted = Object.entries(parameters).map(([key, given]) => {
    // Without a rule, "400 ms" is a quantity, and "5G" or "2 lanes" is a label.
    const isQuantity = [given].flat().some((one) =>
      typeof one === "string" && (/\s/.test(one) || isFromPaper(key)) && siUnitOf(one)
    );
    const value = inSi(key, given, ruleFor(scenario, key, isQuantity), isQuantity);
    const rule = scenario.rules?.[key];
    if (rule && value !== undefined) checkParameter(key, value, rule);
    return [key, value];
  });
  return { ...scenario, parameters: Object.fromEntries(converted) };
}

/** A parameter's own rule or, for a number with a name from the paper's table, the rule there. */
function ruleFor({ rules }: Scenario, name: string, isNumeric: boolean): Rule | undefined {
  const inTable = isNumeric && isFromPaper(name);
  return rules?.[name] ?? (inTable ? TABLE_RULES[name as keyof typeof TABLE_RULES] : undefined);
}

function isFromPaper(name: string): boolean {
  return Object.hasOwn(TABLE_RULES, name) && !Object.hasOwn(MODEL, name);
}

/** A value, or each item of a list, with text as a number wherever a number belongs. */
function inSi(name: string, value: unknown, rule: Rule | undefined, isNumeric: boolean): unknown {
  if (Array.isArray(value)) return value.map((item) => inSi(name, item, rule, isNumeric));
  if (rule?.fields && isRecord(value)) return fieldsInSi(name, value, rule.fields);
  if (typeof value !== "string" || rule?.fields) return value;
  const isWord = /^\s*[^\s\d.+-]/.test(value);
  if (rule) return rule.words && isWord ? value : toSi(name, value, rule.unit);
  return isNumeric && !isWord ? toSi(name, value, siUnitOf(value)) : value;
}

function fieldsInSi(name: string, item: object, fields: Readonly<Record<string, Rule>>): object {
  return Object.fromEntries(
    Object.entries(item).map(([field, value]) => [
      field,
      Object.hasOwn(fields, field) ? inSi(`${name}.${field}`, value, fields[field], true) : value,
    ]),
  );
}
