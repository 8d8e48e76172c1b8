import { create, createUnitDependencies, unitDependencies } from "mathjs";
import { InputError, show } from "../model/errors.ts";
import { showScenario } from "../notebook/views.ts";
import { override, type Scenario } from "../scenarios/scenario.ts";

/** A number in SI units, or text with a unit, such as `"100 mW"`. */
export type Quantity = number | string;

/** Changes to a scenario's parameters. Wherever a number goes, text with a unit may. */
export type Overrides<P> = {
  [Name in keyof P]?:
    | P[Name]
    | string
    | (readonly [number, number] extends P[Name] ? readonly Quantity[] : never);
};

const math = create({ unitDependencies, createUnitDependencies });
math.createUnit("cycles", { prefixes: "short", aliases: ["cycle"] }, { override: true });
math.createUnit("bits", { prefixes: "short", aliases: ["bit", "b"] }, { override: true });
math.createUnit("B", { definition: "8 bits", prefixes: "short", aliases: ["bytes", "byte"] }, {
  override: true,
});

/** The number that `text` stands for, in `unit`. A bare number is in that unit already. */
function toSi(name: string, text: string, unit: string | undefined): number {
  const parts = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(.*)$/i.exec(text.trim());
  if (parts && parts[2] === "") return Number(parts[1]);
  if (parts && unit) {
    const amount = Number(parts[1]);
    // Fifteen digits drop the rounding of the conversion: "350 ms" is the same number as 0.35.
    try {
      const converted = unit === "W" && parts[2] === "dBm"
        ? 10 ** (amount / 10 - 3)
        : math.unit(amount, parts[2].replace(/^[µμ]/, "u")).toNumber(unit);
      return Number(converted.toPrecision(15));
    } catch { /* The unit is unknown, or measures something else. */ }
  }
  const expected = unit ? `a quantity that converts to ${unit}` : "a number with no unit";
  throw new InputError(`${name}: expected ${expected}, found ${show(text)}.`);
}

/**
 * The scenario with some parameters changed, each to a number in SI units or to text with a unit.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { HIGHWAY } from "../scenarios/highway.ts";
 * strictEqual(configure(HIGHWAY, { power: "200 mW" }).parameters.power, 0.2);
 * ```
 */
export function configure<P extends object>(
  scenario: Scenario<P>,
  overrides: Overrides<P>,
): Scenario<P> {
  if (typeof overrides !== "object" || overrides === null || Array.isArray(overrides)) {
    throw new InputError(`Expected parameters as { name: value }, found ${show(overrides)}.`);
  }
  const converted = Object.entries(overrides).map(([name, value]) => {
    const rule = scenario.rules?.[name];
    const convert = (one: unknown): unknown =>
      rule && typeof one === "string" && !(rule.words && /^[a-z]/i.test(one))
        ? toSi(name, one, rule.unit)
        : one;
    return [name, Array.isArray(value) ? value.map(convert) : convert(value)];
  });
  return showScenario(override(scenario, Object.fromEntries(converted)));
}
