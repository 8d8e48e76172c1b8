import { unknownName } from "../base/errors.ts";
import { AUTHORS } from "./authors.ts";
import { CITY } from "./city.ts";
import { HIGHWAY } from "./highway.ts";
import type { Scenario } from "./scenario.ts";

/** The scenarios that commands, sweep files and workers know by name. */
export const SCENARIOS: readonly Scenario[] = [HIGHWAY, CITY, AUTHORS];

/** The built-in scenario with this name. */
export function scenarioNamed(name: string): Scenario {
  const found = SCENARIOS.find((scenario) => scenario.name === name);
  if (found) return found;
  throw unknownName("scenario", name, SCENARIOS.map((scenario) => scenario.name));
}

/** The built-in scenario that this one is a case of, if any. Workers can sample those by name. */
export function builtInOf(scenario: Scenario): Scenario | undefined {
  return SCENARIOS.find(({ generate }) => generate === scenario.generate);
}
