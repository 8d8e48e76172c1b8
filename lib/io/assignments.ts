import { isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import type { Assignment } from "../model/instance.ts";
import type { Placed } from "./instances.ts";
import { jsonLines, parseJson } from "./json.ts";

/** An assignment that was made elsewhere, with whatever its maker says of it. Neither is checked. */
export interface Submitted {
  assignment: Assignment;
  objective?: unknown;
  proven?: unknown;
  lowerBound?: unknown;
}

/**
 * The assignments of a file, as JSON Lines or as JSON with one or a list of them. Each is a list
 * such as `[0, null]`, or an object with the key `assignment`. An error calls the file `name`.
 */
export async function readAssignments(path: string, name: string): Promise<Placed<Submitted>[]> {
  const lines = await Array.fromAsync(jsonLines(path, name));
  const first = lines.find((line) => line.trim() !== "");
  if (first === undefined) throw new InputError(`${name} holds no assignment.`);
  if (!isJson(first)) return toAssignments(await parseJson(lines.join("\n"), name, 1), name);
  const found: Placed<Submitted>[][] = [];
  for (const [at, line] of lines.entries()) {
    if (line.trim() === "") continue;
    found.push(toAssignments(await parseJson(line, name, at + 1), `${name}, line ${at + 1}`));
  }
  return found.flat();
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The assignments in one JSON value. */
export function toAssignments(value: unknown, place: string): Placed<Submitted>[] {
  const isSeveral = Array.isArray(value) && (Array.isArray(value[0]) || isRecord(value[0]));
  if (!isSeveral) return [toAssignment(value, place)];
  return value.map((one, at) => toAssignment(one, `${place}, assignment ${at + 1}`));
}

function toAssignment(value: unknown, place: string): Placed<Submitted> {
  if (Array.isArray(value)) return { value: { assignment: value }, place };
  if (isRecord(value) && Array.isArray(value.assignment)) {
    return { value: { ...value, assignment: value.assignment }, place };
  }
  throw new InputError(
    `${place}: expected a list such as [0, null, 2], or an object with the key "assignment", ` +
      `found ${show(value)}.`,
  );
}
