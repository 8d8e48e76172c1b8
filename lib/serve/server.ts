/** The protocol of docs/protocol.md: a request on each line of input, and a reply for each. */
import { Buffer } from "node:buffer";
import { checkNames, isRecord } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { collectWarnings } from "../base/warn.ts";
import { VERSION } from "../io/record.ts";
import { InfeasibleError } from "../model/feasible.ts";
import { METHODS } from "./methods.ts";

const PROTOCOL = "offramp/1";
const NEWLINE = 10;

/** Answers requests until the input ends, or the process that started this one does. */
export async function serve(): Promise<void> {
  const watchdog = new Worker(new URL("./watchdog.ts", import.meta.url), {
    type: "module",
    name: String(Deno.ppid),
  });
  try {
    send({ protocol: PROTOCOL, version: VERSION });
    for (const line of inputLines()) if (line.trim() !== "") send(await answer(line));
  } finally {
    watchdog.terminate();
  }
}

async function answer(line: string): Promise<object> {
  const warnings = new Set<string>();
  let id: unknown = null;
  try {
    const request = parse(line);
    id = request.id ?? null;
    const result = await collectWarnings(warnings, () => call(request));
    return { id, result, warnings: [...warnings] };
  } catch (error) {
    return { id, error: describe(error), warnings: [...warnings] };
  }
}

function parse(line: string): Record<string, unknown> {
  let request: unknown;
  try {
    request = JSON.parse(line.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new InputError(`The request is not JSON: ${(error as Error).message}.`);
  }
  if (!isRecord(request)) {
    throw new InputError(`Expected { id, method, params }, found ${show(request)}.`);
  }
  if (typeof request.id === "object" && request.id !== null) {
    throw new InputError(`id: expected a number or text, found ${show(request.id)}.`);
  }
  return request;
}

function call(request: Record<string, unknown>): unknown {
  checkNames("key of a request", request, ["id", "method", "params"]);
  const { method, params = {} } = request, names = Object.keys(METHODS);
  if (typeof method !== "string" || !names.includes(method)) {
    throw unknownName("method", method as string, names);
  }
  if (!isRecord(params)) throw new InputError(`params: expected an object, found ${show(params)}.`);
  const { keys, run } = METHODS[method];
  checkNames(`parameter of ${method}`, params, keys);
  return run(params as never);
}

function describe(error: unknown): { kind: string; message: string } {
  if (error instanceof InfeasibleError) return { kind: "infeasible", message: error.message };
  if (error instanceof InputError) return { kind: "input", message: error.message };
  return { kind: "internal", message: String(error) };
}

/** Blocking reads and writes answer a small request in half the time of streams. */
function* inputLines(): Generator<string> {
  const chunk = Buffer.alloc(1 << 16);
  let parts: Buffer[] = [];
  for (let size = Deno.stdin.readSync(chunk); size; size = Deno.stdin.readSync(chunk)) {
    let rest = chunk.subarray(0, size);
    for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
      yield Buffer.concat([...parts, rest.subarray(0, end)]).toString();
      parts = [];
      rest = rest.subarray(end + 1);
    }
    parts.push(Buffer.from(rest));
  }
  yield Buffer.concat(parts).toString();
}

function send(message: object): void {
  let bytes: Uint8Array = Buffer.from(`${JSON.stringify(message)}\n`);
  while (bytes.length > 0) bytes = bytes.subarray(Deno.stdout.writeSync(bytes));
}
