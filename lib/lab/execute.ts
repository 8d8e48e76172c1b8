import { basename, dirname } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { InputError } from "../base/errors.ts";
import { type Jupyter, pythonFile } from "./jupyter.ts";

/** What execute.py prints. */
interface Outcome {
  notice?: string;
  notebook?: string;
  error?: string;
  cell?: number;
  source?: string;
}

/** A notebook needs something that cannot be had here, such as a download without a network. */
export class Skipped extends Error {}

/**
 * Runs a notebook in a new kernel, and returns its text with the new outputs, formatted. Python starts
 * at once, and the kernel when it is its `turn`.
 */
export async function execute(
  file: string,
  { python, env }: Jupyter,
  signal: AbortSignal,
  turn: Promise<void>,
): Promise<string> {
  signal.throwIfAborted();
  const child = new Deno.Command(python, {
    args: ["-I", pythonFile("execute.py"), file],
    env: { ...env, NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    // Out of reach of Ctrl-C. It ends with its input, so also when this process is killed.
    detached: true,
  }).spawn();
  const input = child.stdin.getWriter();
  turn.then(() => input.write(new Uint8Array(1))).catch(() => {});
  const close = (): Promise<void> => input.close().catch(() => {});
  signal.addEventListener("abort", close);
  const [{ success }, outcome, stderr] = await Promise.all([
    child.status,
    readOutcome(child.stdout),
    new Response(child.stderr).text(),
  ]);
  signal.removeEventListener("abort", close);
  await close();
  signal.throwIfAborted();

  if (!success) {
    const said = stderr.trim().split("\n").slice(-5).join("\n");
    throw new InputError(`${basename(file)}: Jupyter could not run it.\n${said}`);
  }
  const { notebook, error = "", cell, source = "" } = outcome;
  if (notebook !== undefined) return await format(notebook, file);
  const [, unavailable] = /^Unavailable: (.*)/s.exec(error) ?? [];
  if (unavailable) throw new Skipped(unavailable);
  if (cell === undefined) throw new InputError(`${basename(file)}: ${error}`);
  throw new InputError(`${basename(file)}, cell ${cell}: ${error}\n${excerpt(source, error)}`);
}

/** Prints the notices as they come, and returns the last line. */
async function readOutcome(stdout: ReadableStream<Uint8Array>): Promise<Outcome> {
  let outcome: Outcome = {};
  for await (const line of createInterface(Readable.from(stdout))) {
    try {
      outcome = JSON.parse(line);
    } catch { /* An interrupted run can end within a line. */ }
    if (outcome.notice) console.error("%s", outcome.notice);
  }
  return outcome;
}

/** The line that a syntax error names, or else the cell's first lines. */
function excerpt(source: string, error: string): string {
  const lines = source.split("\n");
  const line = Number(/^SyntaxError: .*\(line (\d+), column \d+\)$/.exec(error)?.[1]);
  return (line ? [lines[line - 1]] : lines.slice(0, 3)).map((text) => `  | ${text}`).join("\n");
}

/** The notebook as `deno fmt` leaves it, with the settings of its project. */
async function format(notebook: string, file: string): Promise<string> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--ext", "ipynb", "-"],
    cwd: dirname(file),
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const [{ success, stdout }] = await Promise.all([
    child.output(),
    new Blob([notebook]).stream().pipeTo(child.stdin),
  ]);
  const formatted = JSON.parse(success ? new TextDecoder().decode(stdout) : notebook);
  // `deno fmt --check` wants each cell to end its last line, though `deno fmt` does not see to it.
  for (const cell of formatted.cells) {
    cell.source = [cell.source].flat().join("").match(/[^\n]*\n|[^\n]+/g) ?? [];
    if (cell.source.at(-1)?.endsWith("\n") === false) cell.source.push(`${cell.source.pop()}\n`);
  }
  return `${JSON.stringify(formatted, null, 1)}\n`;
}
