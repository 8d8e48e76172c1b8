import process from "node:process";

/** On Windows a virtual environment has no python3.exe, so `python` is the one that is meant. */
const ON_WINDOWS = [["python"], ["python3"], ["py", "-3"]];
const ELSEWHERE = [["python3"], ["python"], ["py", "-3"]];

const foundOnPath = new Map<string | undefined, string[]>();

/** The command, with a first word `python3` replaced by what starts Python 3 on this system. */
export function withLocalPython([program, ...args]: readonly string[]): string[] {
  if (program !== "python3") return [program, ...args];
  const path = Deno.env.get("PATH");
  const candidates = process.platform === "win32" ? ON_WINDOWS : ELSEWHERE;
  const python = foundOnPath.get(path) ?? candidates.find(startsPython3);
  if (python) foundOnPath.set(path, python);
  return [...python ?? [program], ...args];
}

/** To be on PATH is not enough: it may be Python 2, or Windows' link to its app store. */
function startsPython3([program, ...args]: string[]): boolean {
  try {
    const command = new Deno.Command(program, { args: [...args, "--version"], stdin: "null" });
    return new TextDecoder().decode(command.outputSync().stdout).startsWith("Python 3");
  } catch {
    return false;
  }
}
