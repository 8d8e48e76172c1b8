import { checkList, firstRepeated, isRecord } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { significant, withUnit } from "../base/format.ts";
import { roundDown } from "../figures/map_view.ts";
import { nameOf, reading } from "../figures/quantities.ts";
import type { Instance } from "../model/instance.ts";
import type { Quantity } from "../parameters/configure.ts";
import { toSi } from "../parameters/units.ts";
import { checkParameter, type Rule, type Scenario } from "../scenarios/scenario.ts";
import { TABLE_RULES } from "../scenarios/table.ts";
import { MOST } from "./limits.ts";
import { type Axis, INSTANCE_KEYS, type Slider } from "./state.ts";

/** The parameters that get a slider: their names, or for each name the slider's two ends or null. */
export type Sliders = readonly string[] | Readonly<Record<string, readonly Quantity[] | null>>;

const USUAL = ["vehicles", "cpus", "capacity", "deadline"];
/** About this many steps make a slider whose values need not be whole. */
const STEPS = 40;

/** What a slider can move: a rule, and the present value or range. */
type Movable = Record<string, { rule: Rule; value: unknown }>;

/** A column as an axis of the page shows it, with its unit and no symbol. */
export function axisFor(name: string): Axis {
  const { label, factor } = reading(name);
  return { name, label: `${nameOf(name)}${/ \([^()]*\)$/.exec(label) ?? ""}`, factor };
}

export function scenarioSliders({ parameters, rules = {} }: Scenario, asked?: Sliders): Slider[] {
  const movable = Object.entries(rules).filter(([, rule]) => !rule.list && !rule.fields)
    .map(([name, rule]) => [name, { rule, value: Reflect.get(parameters, name) }]);
  return slidersOf(Object.fromEntries(movable), asked);
}

export function instanceSliders(instance: Instance, asked?: Sliders): Slider[] {
  const count = instance.vehicles.length;
  const movable: Movable = { vehicles: { rule: { domain: "count", most: count }, value: count } };
  for (const [name, list] of Object.entries(INSTANCE_KEYS)) {
    const values: number[] = instance[list].map((one) => Reflect.get(one, name));
    values.sort((a, b) => a - b);
    const rule = TABLE_RULES[name as keyof typeof TABLE_RULES];
    if (values.length > 0) movable[name] = { rule, value: [values[0], values.at(-1)] };
  }
  return slidersOf(movable, asked);
}

function slidersOf(movable: Movable, asked?: Sliders): Slider[] {
  const ends = (isRecord(asked) ? asked : {}) as Record<string, readonly Quantity[] | null>;
  const given = isRecord(asked) ? Object.keys(asked) : asked as string[] | undefined;
  const names = checkList("sliders", given ?? USUAL.filter((name) => name in movable));
  const twice = firstRepeated(names);
  if (twice) throw new InputError(`sliders: ${show(twice)} is named twice.`);
  return names.map((name) => {
    if (!Object.hasOwn(movable, name)) throw unknownName("slider", name, Object.keys(movable));
    return sliderFor(name, movable[name], ends[name] ?? undefined);
  });
}

function sliderFor(name: string, { rule, value }: Movable[string], asked?: readonly Quantity[]) {
  const present = [...new Set([value].flat())];
  const numbers = present.filter((one) => typeof one === "number").filter(Number.isFinite);
  const whole = rule.domain === "count" || rule.domain === "positiveCount";
  const stepFor = (span: number): number => whole ? 1 : significant(roundDown(span / STEPS), 1);
  let min: number, max: number, step: number;
  if (asked !== undefined) {
    [min, max] = checkEnds(name, asked, rule);
    step = stepFor(max - min);
    // Both ends must be values of the slider.
    step = (max - min) / Math.round((max - min) / step);
  } else if (numbers.length > 0 && (whole || numbers.at(-1)! > 0 || rule.domain === "fraction")) {
    const twice = rule.domain === "fraction" ? 1 : Math.max(2 * numbers.at(-1)!, whole ? 8 : 0);
    const most = Math.min(
      twice,
      rule.most ?? Infinity,
      name === "vehicles" ? MOST.vehicles : Infinity,
    );
    step = stepFor(most);
    min = rule.domain.startsWith("positive") ? step : 0;
    max = significant(step * Math.floor(most / step + 1e-9), 10);
  } else {
    throw new InputError(
      `sliders: ${name} is ${show(value)}, so give its ends, as in { ${name}: [1, 10] }.`,
    );
  }
  const inWords = present.map((one) => typeof one === "number" ? withUnit(one, rule.unit) : one);
  return {
    ...axisFor(name),
    title: nameOf(name),
    unit: rule.unit,
    min,
    max,
    step,
    start: numbers.length > 0 ? (numbers[0] + numbers.at(-1)!) / 2 : min,
    given: inWords.join(" to "),
  };
}

function checkEnds(name: string, asked: readonly Quantity[], rule: Rule): number[] {
  const place = `sliders.${name}`;
  const ends = [asked].flat().map((end) =>
    typeof end === "string" ? toSi(place, end, rule.unit) : end
  );
  if (ends.length !== 2 || !(ends[0] < ends[1])) {
    throw new InputError(`${place}: expected two ends [low, high], found ${show(asked)}.`);
  }
  const most = Math.min(rule.most ?? Infinity, name === "vehicles" ? MOST.vehicles : Infinity);
  for (const end of ends) checkParameter(place, end, { ...rule, most });
  return ends;
}
