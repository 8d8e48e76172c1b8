import { override, type Scenario } from "../scenarios/scenario.ts";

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
      const ends = text.split("..").map((end) => /^-?\d+(\.\d+)?$/.test(end) ? Number(end) : end);
      const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      return [name, ends.length === 1 ? ends[0] : ends];
    }),
  );
  const isPlain = Object.values(changes).flat().every((value) => typeof value === "number");
  if (isPlain) return override(scenario, changes);
  return (await import("../parameters/configure.ts")).configure(scenario, changes as object);
}
