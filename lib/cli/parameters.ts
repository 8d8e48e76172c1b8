import { InputError, show } from "../base/errors.ts";
import { checkNesting } from "../io/nesting.ts";
import { override, type Rule, type Scenario } from "../scenarios/scenario.ts";

/** A parameter's name on the command line: `cpuHz` is `cpu-hz`. */
export function flagOf(parameter: string): string {
  return parameter.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Units are loaded only if some value has one, because they take longer than all the rest. */
export async function configured<P extends object>(
  scenario: Scenario<P>,
  flags: Record<string, string | undefined>,
): Promise<Scenario<P>> {
  const changes = Object.fromEntries(
    Object.entries(flags).map(([flag, text = ""]) => {
      const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      return [name, valueOf(flag, text, scenario.rules?.[name])];
    }),
  );
  const isPlain = Object.values(changes).flat().every((value) => typeof value === "number");
  if (isPlain) return override(scenario, changes);
  return (await import("../parameters/configure.ts")).configure(scenario, changes as object);
}

/** A range is `2..6`, a list is `1,1.5,2` or JSON, and a list of objects is JSON. */
function valueOf(flag: string, text: string, rule: Rule | undefined): unknown {
  const numberOrText = (one: string): unknown => /^-?\d+(\.\d+)?$/.test(one) ? Number(one) : one;
  if ((rule?.list || rule?.fields) && /^\s*[[{]/.test(text)) {
    checkNesting(text, `--${flag}`);
    try {
      return JSON.parse(text);
    } catch {
      throw new InputError(`--${flag}: expected a list in JSON, found ${show(text)}.`);
    }
  }
  if (rule?.list && /^[\d.]/.test(text)) return text.split(",").map(numberOrText);
  const ends = text.split("..").map(numberOrText);
  return ends.length === 1 ? ends[0] : ends;
}
