/** What goes wrong on clusters. The Slurm is real, and scripts in front of its commands add faults. */
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert";
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { finish, ROOT, scratch, testWith, until } from "../lab/support.ts";
import { startCluster, wrapCommands } from "../support/slurm.ts";
import { allLocal, linesOf, resultsOf, runSweep, startSweep } from "./support.ts";

const STUDY = {
  scenario: "highway",
  vary: { vehicles: [3, 6] },
  solvers: ["mp", "exact"],
  trials: 2,
};

/** Starts `sweep`, and gathers what it says as it runs. */
function watchSweep(cwd, args, env) {
  const child = startSweep(cwd, ["sweep.json", "--out", "out", ...args], env);
  const watched = { child, said: "" };
  const reading = (async () => {
    for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
      watched.said += text;
    }
  })();
  watched.ended = Promise.all([child.status, reading, child.stdout.pipeTo(new WritableStream())])
    .then(([{ code }]) => code);
  watched.says = (pattern) => until(`${pattern}`, () => pattern.test(watched.said));
  return watched;
}

testWith(["munged", "slurmctld", "slurmd", "sbatch"], "the faults of a real Slurm", async (t) => {
  await using root = await scratch();
  await using cluster = await startCluster();
  const { ask } = cluster;
  await runSweep(root.path, STUDY, "local");

  /** A folder with a sweep file, and the environment in which Slurm's commands are wrapped. */
  let count = 0;
  function setUp(scripts = {}, variables = {}) {
    const path = join(root.path, String(count++));
    const env = { ...cluster.env, ...variables, PATH: wrapCommands(join(path, "bin"), scripts) };
    writeFileSync(join(path, "sweep.json"), JSON.stringify(STUDY));
    const calls = (name) => linesOf(path, "bin/calls.txt").filter((call) => call.startsWith(name));
    const run = (...args) => finish(startSweep(path, ["sweep.json", "--out", "out", ...args], env));
    const succeeds = (code, said) => {
      strictEqual(code, 0, said);
      doesNotMatch(said, /warning/);
      deepStrictEqual(resultsOf(path, "out"), resultsOf(root.path, "local"));
    };
    return { path, env, calls, run, succeeds };
  }
  const jobIn = (said) => /Submitted job (\d+)/.exec(said)[1];

  await t.step("the user's filters hide no job, whose reason to wait is shown", async () => {
    const { path, env, calls } = setUp({}, {
      SQUEUE_PARTITION: "long",
      SQUEUE_ACCOUNT: "other",
      SCANCEL_PARTITION: "long",
      SBATCH_WAIT: "1",
    });
    const args = ["--slurm", "--retries", "2", "--partition", "short", "--time", "5"];
    const sweep = watchSweep(path, args, env);
    await sweep.says(/is pending: PartitionTimeLimit\. .*shorter --time/);
    await until("two polls", () => calls("squeue").length >= 2);
    sweep.child.kill("SIGINT");
    strictEqual(await sweep.ended, 1);
    strictEqual(calls("sbatch").length, 1);
    ok(calls("squeue").every((call) => call.endsWith(`--jobs=${jobIn(sweep.said)}`)));
    strictEqual(await ask("squeue", "--noheader"), "");
  });

  await t.step("a lost reply, a failing squeue and an empty one end no job", async () => {
    const { path, env, calls, succeeds } = setUp({
      sbatch: '$real "$@" >"$here/id"; echo "Socket timed out on send/recv operation" >&2; exit 1',
      squeue: `case $(grep -c ^squeue "$here/calls.txt") in
        1) exec $real "$@";;
        2) echo "Unable to contact slurm controller" >&2; exit 1;;
        *) exec $real --partition=long "$@";;
        esac`,
    });
    const options = ["--sbatch", "--hold --comment 'a b", "--sbatch", "--array=%1"];
    const sweep = watchSweep(path, ["--slurm", "--retries", "1", ...options], env);
    await sweep.says(/does not answer[^]*is pending: JobHeldUser/);
    const id = jobIn(sweep.said);
    match(await ask("scontrol", "show", "job", id), /ArrayTaskThrottle=1[^]*Comment='a b/);
    await ask("scontrol", "release", id);
    succeeds(await sweep.ended, sweep.said);
    strictEqual(calls("sbatch").length, 1);
  });

  await t.step("files that appear late are waited for, on the node and here", async () => {
    const { calls, run, succeeds } = setUp({
      sbatch: `cd "$here/../out"/slurm/offramp-*; mv job.json late
        (sleep 1; mv late job.json) >/dev/null 2>&1 &
        exec $real "$@"`,
      squeue: `states=$($real "$@"); cd "$here/../out"
        case $states in *COMPLETED*) mv parts late; (sleep 2; mv late parts) >/dev/null 2>&1 & esac
        echo "$states"`,
    });
    const { code, stderr } = await run("--slurm", "--retries", "1");
    succeeds(code, stderr);
    strictEqual(calls("sbatch").length, 1);
  });

  await t.step(
    "a job is not taken for ended by a second cluster, until its own forgets it",
    async () => {
      await using second = await startCluster("second");
      const { path, env, run, succeeds } = setUp();
      const sweep = watchSweep(path, ["--slurm", "--sbatch", "--hold"], env);
      await sweep.says(/Submitted job/);
      sweep.child.kill("SIGKILL");
      await sweep.ended;
      for (const args of [[], ["--slurm"]]) {
        const { stderr } = await runSweep(path, STUDY, "out", args, second.env);
        match(stderr, /may be in use by the Slurm job \d+ \(offramp-\w+\) on test/);
      }
      strictEqual(await second.ask("squeue", "--noheader", "--states=all"), "");

      await ask("scancel", jobIn(sweep.said));
      const record = join(
        path,
        "out/slurm",
        linesOf(path, "out/slurm/queued")[0],
        "submission.json",
      );
      writeFileSync(record, Deno.readTextFileSync(record).replace(/"\d+"/, '"9999"'));
      const { code, stderr } = await run();
      succeeds(code, stderr);
      ok(!existsSync(join(path, "out/slurm/queued")));
    },
  );

  await t.step(
    "a job that version 0.1.0 queued runs, guards its folder, and is waited for",
    async () => {
      const { path, env, calls, run, succeeds } = setUp({}, { SQUEUE_PARTITION: "long" });
      cpSync(join(ROOT, "test/experiments/fixtures/job-1"), join(path, "out"), { recursive: true });
      const [name] = linesOf(path, "out/slurm/queued");
      const task = join(ROOT, "lib/experiments/slurm/task.ts");
      const script = join(path, "job.sh");
      writeFileSync(script, '#!/bin/sh\nexec "$@" "$SLURM_ARRAY_TASK_ID"\n');
      const flags = [
        "--parsable",
        "--hold",
        "--array=0-1",
        `--job-name=${name}`,
        "--output=/dev/null",
      ];
      const words = [Deno.execPath(), "run", "-A", task, join(path, "out/slurm", name)];
      const id = await ask("sbatch", ...flags, script, ...words);
      match((await run()).stderr, /is in use by the Slurm job/);
      const sweep = watchSweep(path, ["--slurm"], env);
      await sweep.says(/Waiting for the job/);
      await ask("scontrol", "release", id);
      succeeds(await sweep.ended, sweep.said);
      deepStrictEqual(calls("sbatch"), []);
    },
  );

  await t.step("a solver that runs only on a node has its saved rows checked there", async () => {
    const { path, env } = setUp();
    const source = `export default (instance) => {
      if (!Deno.env.has("SLURM_JOB_ID")) throw new Error("no GPU");
      return { assignment: (${allLocal})(instance), iterations: Number(Deno.env.get("HIDDEN")) };
    }`;
    writeFileSync(join(path, "gpu.js"), source);
    const run = (trials, variables, ...args) =>
      runSweep(path, { ...STUDY, solvers: [{ module: "gpu.js" }], trials }, "out", args, {
        ...env,
        ...variables,
      });
    mkdirSync(join(path, "tmp"));
    strictEqual((await run(1, { HIDDEN: "1", SLURM_JOB_ID: "1" })).code, 0);
    const { stderr } = await run(2, { HIDDEN: "2", TMPDIR: join(path, "tmp") }, "--slurm");
    match(stderr, /task 0, FAILED: The code no longer gives .* iterations is saved as 1/);
    deepStrictEqual(readdirSync(join(path, "tmp")), [], "The task's own cache is removed");
  });
});

Deno.test("a job that sbatch sends to another cluster is followed and cancelled there", async () => {
  await using folder = await scratch();
  const { path } = folder;
  const PATH = wrapCommands(join(path, "bin"), {
    scontrol: 'echo "ClusterName = home"; echo "MaxArraySize = 9"',
    sbatch: 'echo "Welcome to the cluster!"; echo "7;west"',
    squeue: `[ "$1" = --clusters=west ] || { echo "Invalid job id specified" >&2; exit 1; }
      echo "CLUSTER: west"; echo "7|0|PENDING|$(cat "$here/../out/slurm/queued")|Priority"`,
    scancel: "true",
  });
  writeFileSync(join(path, "sweep.json"), JSON.stringify(STUDY));
  const sweep = watchSweep(path, ["--slurm"], { PATH, SBATCH_CLUSTERS: "east,west" });
  await sweep.says(/Submitted job 7 .* on west[^]*pending: Priority/);
  sweep.child.kill("SIGINT");
  await sweep.ended;
  const calls = linesOf(path, "bin/calls.txt").join("\n");
  match(calls, /^sbatch --clusters=east,west .*[^]*^scancel --clusters=west --name=offramp-/m);
  const { stderr } = await runSweep(path, STUDY, "out", [], { PATH });
  match(stderr, /is in use .* scancel --clusters west --name/);
});

Deno.test("a limit on submitted jobs is explained, and leaves the folder free", async () => {
  await using folder = await scratch();
  const PATH = wrapCommands(join(folder.path, "bin"), {
    scontrol: 'echo "ClusterName = home"',
    sbatch: 'echo "sbatch: error: AssocMaxSubmitJobLimit" >&2; exit 1',
    squeue: "true",
    scancel: "true",
  });
  const { stderr } = await runSweep(folder.path, STUDY, "out", ["--slurm", "--tasks", "3"], {
    PATH,
  });
  match(stderr, /AssocMaxSubmitJobLimit\n.*3 tasks counts against .* --tasks/);
  doesNotMatch(stderr, /Submitted/);
  deepStrictEqual(readdirSync(join(folder.path, "out/slurm")), []);
});
