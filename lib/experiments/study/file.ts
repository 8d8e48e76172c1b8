import { dirname } from "node:path";
import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { checkNesting } from "../../io/nesting.ts";
import { readText } from "../../io/text.ts";
import { InputError, show } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { type Plan, toPlan } from "../plan.ts";
import { checkSize } from "./study.ts";

const FORMAT = "sweep/1";

/**
 * The plan in a sweep file: the options of a sweep as JSON, with comments if wanted. Paths in it
 * start from its own folder. `name` is what errors call it.
 */
export async function readSweepFile(
  path: string,
  name: string,
  { workers, onSlurm }: { workers?: number; onSlurm?: boolean } = {},
): Promise<Plan> {
  const text = await readText(path, { name });
  checkNesting(text, name);
  const fail = (offset: number, what: string): never => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    throw new InputError(
      `${name}, line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${what}.`,
    );
  };
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (!tree && text.trim() === "") throw new InputError(`${name} is empty.`);
  for (const { error, offset } of errors) {
    const words = printParseErrorCode(error).replace(/(?<=.)[A-Z]/g, " $&").toLowerCase();
    fail(offset, `not valid JSON: ${words}`);
  }
  if (tree?.type !== "object") fail(tree?.offset ?? 0, "expected an object");
  const twice = repeatedKey(tree!);
  if (twice) fail(twice.offset, `${show(twice.value)} is given twice`);
  try {
    const { format = FORMAT, ...options } = structuredClone(getNodeValue(tree!));
    if (format !== FORMAT) {
      throw new InputError(`format: expected "${FORMAT}", found ${show(format)}.`);
    }
    if (onSlurm && workers === undefined && (options.workers ?? 1) !== 1) {
      warn(`${name}: "workers" is for a local run. On Slurm, --workers sets the CPUs per task.`);
    }
    workers ??= onSlurm ? 1 : options.workers;
    const plan = await toPlan({ ...options, workers }, dirname(path));
    checkSize(plan);
    return plan;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${name}: ${error.message}`);
  }
}

function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const keys = type === "object" ? children.map((property) => property.children![0]) : [];
  const seen = new Set<string>();
  for (const key of keys) {
    if (seen.has(key.value)) return key;
    seen.add(key.value);
  }
  return children.map(repeatedKey).find(Boolean);
}
