import { basename, resolve } from "node:path";
import process from "node:process";
import { InputError, show } from "../../base/errors.ts";
import { withLocalPython } from "./python.ts";

/** A program, with all the processes that it starts. */
export interface ProcessGroup {
  leader: Deno.ChildProcess;
  /** Kills them all. */
  kill(): Promise<void>;
}

/** Starts a program with pipes, so that it can be ended along with all that it starts. */
export function spawnProcessGroup(command: readonly string[], cwd: string): ProcessGroup {
  const onWindows = process.platform === "win32";
  const [program, ...args] = withLocalPython(command);
  let leader: Deno.ChildProcess;
  try {
    leader = new Deno.Command(basename(program) === program ? program : resolve(cwd, program), {
      args,
      cwd,
      // Python would otherwise hold its answers back in a buffer, and on Windows use a code page.
      env: { PYTHONUNBUFFERED: "1", PYTHONIOENCODING: "utf-8" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
      // This makes it the leader of a process group. Windows has none.
      detached: !onWindows,
    }).spawn();
  } catch (cause) {
    const why = cause instanceof Deno.errors.NotFound
      ? "there is no such program"
      : (cause as Error).message;
    throw new InputError(`cannot start ${show(program)}: ${why}.`, { cause });
  }
  const killAll = onWindows ? treeKiller(leader) : groupKiller(leader);
  let killed: Promise<unknown> | undefined;
  return {
    leader,
    async kill() {
      await (killed ??= Promise.allSettled([killAll(), leader.status]));
    },
  };
}

/**
 * A shell kills the group when its input from this process ends, which it also does if this process
 * is killed. Where there is no shell, this process sends the signal itself.
 */
function groupKiller({ pid }: Deno.ChildProcess): () => Promise<unknown> {
  try {
    const shell = new Deno.Command("/bin/sh", {
      args: ["-c", 'read -r _; kill -s KILL -- "-$1"', "sh", String(pid)],
      stdin: "piped",
      stdout: "null",
      stderr: "null",
      detached: true,
    }).spawn();
    return () => Promise.allSettled([shell.stdin.close(), shell.status]);
  } catch {
    return () => Promise.try(() => Deno.kill(-pid, "SIGKILL"));
  }
}

/** Windows' taskkill ends a process with its descendants. */
function treeKiller(leader: Deno.ChildProcess): () => Promise<unknown> {
  let ended = false;
  leader.status.then(() => ended = true);
  return async () => {
    // The number of a process that has ended may be another's by now.
    if (ended) return;
    try {
      const args = ["/PID", String(leader.pid), "/T", "/F"];
      await new Deno.Command("taskkill", { args, stdin: "null" }).output();
    } finally {
      if (!ended) leader.kill("SIGKILL");
    }
  };
}
