import { hostname, userInfo } from "node:os";
import { join } from "node:path";
import { finish, start, until, which } from "../lab/support.ts";

function freePorts(count) {
  const listeners = Array.from(
    { length: count },
    () => Deno.listen({ hostname: "127.0.0.1", port: 0 }),
  );
  return listeners.map((listener) => (listener.close(), listener.addr.port));
}

/**
 * Starts a one-node Slurm on loopback, with a munge, ports and files of its own, until the end of
 * its scope. Programs reach it through `env`. Its arrays have at most four tasks, and its partition
 * `short` allows a minute.
 */
export async function startCluster(name = "test") {
  // Short and plain: a socket's path has a limit, and slurm.conf has no quoting.
  const home = await Deno.makeTempDir({ dir: "/tmp", prefix: "slurm" });
  await Deno.chmod(home, 0o755);
  const at = (name) => join(home, name);
  const env = { SLURM_CONF: at("slurm.conf") };
  const [controller, node] = freePorts(2);
  const { username } = userInfo();
  await Deno.writeFile(at("key"), crypto.getRandomValues(new Uint8Array(128)), { mode: 0o600 });
  await Deno.writeTextFile(
    env.SLURM_CONF,
    `ClusterName=${name}
SlurmctldHost=${hostname().split(".")[0]}(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${at("munge")}
StateSaveLocation=${at("state")}
SlurmdSpoolDir=${at("spool")}
SlurmctldPidFile=${at("slurmctld.pid")}
SlurmdPidFile=${at("slurmd.pid")}
SlurmctldLogFile=${at("slurmctld.log")}
SlurmdLogFile=${at("slurmd.log")}
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=4
NodeName=node NodeAddr=127.0.0.1 CPUs=4
PartitionName=usual Nodes=node Default=YES
PartitionName=long Nodes=node
PartitionName=short Nodes=node MaxTime=1
`,
  );
  const daemons = [];
  const daemon = (program, ...args) =>
    daemons.unshift(
      new Deno.Command(program, { args, env, stdout: "null", stderr: "null" }).spawn(),
    );
  const ask = async (...words) => (await finish(start(home, words, env))).stdout.trim();
  async function stop() {
    try {
      if (await ask("squeue", "--noheader")) await ask("scancel", `--user=${username}`);
      await until("the last jobs", async () => !await ask("squeue", "--noheader"));
    } finally {
      for (const one of daemons) {
        try {
          one.kill();
        } catch { /* It has ended. */ }
        await one.status;
      }
      await Deno.remove(home, { recursive: true });
    }
  }
  try {
    const files = ["key-file", "socket", "pid-file", "seed-file"]
      .map((flag, n) => `--${flag}=${at(["key", "munge", "munge.pid", "seed"][n])}`);
    daemon("munged", "--foreground", ...files);
    await until("munge", () => Deno.stat(at("munge")).catch(() => {}));
    daemon("slurmctld", "-D");
    daemon("slurmd", "-D", "-N", "node");
    await until(
      "an idle node",
      async () => await ask("sinfo", "--noheader", "--partition=usual", "--format=%T") === "idle",
    );
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, ask, [Symbol.asyncDispose]: stop };
}

/**
 * Puts shell scripts in front of Slurm's commands, and returns the PATH that finds them. In each,
 * `$real` is the command itself, and `$here` their folder. Every call is noted in calls.txt there.
 */
export function wrapCommands(folder, scripts) {
  Deno.mkdirSync(folder, { recursive: true });
  for (const name of ["sbatch", "squeue", "scontrol", "scancel"]) {
    const text = `#!/bin/sh
here=$(dirname "$0") real=${which(name) ?? "false"}
echo ${name} "$@" >>"$here/calls.txt"
${scripts[name] ?? 'exec $real "$@"'}
`;
    Deno.writeTextFileSync(join(folder, name), text, { mode: 0o755 });
  }
  return `${folder}:${Deno.env.get("PATH")}`;
}
