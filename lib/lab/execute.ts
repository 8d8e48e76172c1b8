import { basename, dirname } from "node:path";
import { InputError } from "../base/errors.ts";
import { type Jupyter, pythonFile } from "./jupyter.ts";

/** What execute.py prints. */
interface Outcome {
  notebook?: string;
  error?: string;
  cell?: number;
  source?: string;
}

/** Runs a notebook in a new kernel, and returns its text with the new outputs, formatted. */
export async function execute(
  file: string,
  { python, env }: Jupyter,
  signal: AbortSignal,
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
  const close = (): Promise<void> => child.stdin.close().catch(() => {});
  signal.addEventListener("abort", close);
  const { success, stdout, stderr } = await child.output();
  signal.removeEventListener("abort", close);
  await close();
  signal.throwIfAborted();

  const decoder = new TextDecoder();
  if (!success) {
    const said = decoder.decode(stderr).trim().split("\n").slice(-5).join("\n");
    throw new InputError(`${basename(file)}: Jupyter could not run it.\n${said}`);
  }
  const { notebook, error = "", cell, source = "" }: Outcome = JSON.parse(decoder.decode(stdout));
  if (notebook !== undefined) return await format(notebook, file);
  if (cell === undefined) throw new InputError(`${basename(file)}: ${error}`);
  throw new InputError(`${basename(file)}, cell ${cell}: ${error}\n${excerpt(source, error)}`);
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
