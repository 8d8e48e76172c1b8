import { resolve } from "node:path";
import { InputError, show } from "../../base/errors.ts";

/** A program, with all the processes that it starts. */
export interface ProcessGroup {
  leader: Deno.ChildProcess;
  /** Kills them all. */
  kill(): Promise<void>;
}

/**
 * Starts a program in a process group of its own, with pipes. A shell kills the group when its
 * input from this process ends, which it also does if this process is killed.
 */
export function spawnProcessGroup(
  [program, ...args]: readonly string[],
  cwd: string,
): ProcessGroup {
  let leader: Deno.ChildProcess;
  try {
    leader = new Deno.Command(program.includes("/") ? resolve(cwd, program) : program, {
      args,
      cwd,
      // Python would otherwise hold its answers back in a buffer.
      env: { PYTHONUNBUFFERED: "1" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
      detached: true,
    }).spawn();
  } catch (cause) {
    const why = cause instanceof Deno.errors.NotFound
      ? "there is no such program"
      : (cause as Error).message;
    throw new InputError(`cannot start ${show(program)}: ${why}.`, { cause });
  }
  const keeper = new Deno.Command("/bin/sh", {
    args: ["-c", 'read -r _; kill -s KILL -- "-$1"', "sh", String(leader.pid)],
    stdin: "piped",
    stdout: "null",
    stderr: "null",
    detached: true,
  }).spawn();
  let killed: Promise<unknown> | undefined;
  return {
    leader,
    async kill() {
      await (killed ??= Promise.allSettled([keeper.stdin.close(), keeper.status, leader.status]));
    },
  };
}
