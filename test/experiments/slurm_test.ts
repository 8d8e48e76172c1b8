import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { join } from "node:path";
import { runStudy } from "offramp";
import { indexList } from "../../lib/experiments/slurm/client.ts";
import { shareOf } from "../../lib/experiments/slurm/job.ts";
import { finish, scratch, testWith, until } from "../lab/support.ts";
import { startCluster } from "../support/slurm.ts";
import { allLocal, linesOf, resultsOf, runSweep, startSweep, writeProbe } from "./support.ts";

Deno.test("the tasks' shares hold every instance once", () => {
  for (const [points, trials, tasks] of [[1, 7, 7], [3, 5, 4], [10, 1, 3], [4, 6, 2]]) {
    const plan = { points: Array(points), trials };
    const instances = [...Array(tasks).keys()].flatMap((task) => [...shareOf(plan, tasks, task)])
      .flatMap(({ point, from, to }) =>
        Array.from({ length: to - from }, (_, n) => point * trials + from + n)
      );
    deepStrictEqual(instances, [...Array(points * trials).keys()]);
  }
  strictEqual(indexList([0, 1, 2, 5, 7, 8]), "0-2,5,7-8");
});

Deno.test("what cannot leave this process is refused before Slurm is asked", async () => {
  const options = { scenario: "highway", solvers: ["mp"], trials: 1, out: "unused", slurm: {} };
  await rejects(runStudy({ ...options, solvers: [allLocal] }), /solver "allLocal".*module/);
  await rejects(runStudy({ ...options, metrics: { one: () => 1 } }), /metric "one".*module/);
  await rejects(runStudy({ ...options, slurm: { partiton: "a" } }), /mean "partition"/);
});

testWith(["munged", "slurmctld", "slurmd", "sbatch"], "a study on a real Slurm", async (t) => {
  await using folder = await scratch();
  await using cluster = await startCluster();
  const { path } = folder, { env, ask } = cluster;
  const out = `a "study's" 100%a $HOME`;
  const solvers = ["ea", writeProbe(path)];
  const study = { scenario: "highway", vary: { vehicles: [8] }, solvers, trials: 120 };
  await runSweep(path, study, "local");
  const onSlurm = (folder, ...args) => runSweep(path, study, folder, ["--slurm", ...args], env);
  const put = (name, text) => Deno.writeTextFile(join(path, name), text);

  await t.step("passes on Slurm's refusal", async () => {
    const { code, stderr } = await onSlurm(out, "--partition", "none");
    strictEqual(code, 1);
    match(stderr, /invalid partition/i);
  });

  await t.step(
    "keeps within the largest array, passes options on, and reports failures",
    async () => {
      await put("fail", "70");
      const { code, stderr } = await onSlurm(
        out,
        "--partition",
        "long",
        "--account",
        "lab",
        "--time",
        "7",
      );
      strictEqual(code, 1);
      match(
        stderr,
        /1 task failed: 2\..*\n {2}task 2, FAILED: The solver "probe" failed on trial 70/,
      );
      const jobs = await ask(
        "squeue",
        "--noheader",
        "--array",
        "--states=all",
        "--format=%K %P %a %l",
      );
      deepStrictEqual(jobs.split("\n").sort(), [0, 1, 2, 3].map((task) => `${task} long lab 7:00`));
    },
  );

  await t.step("resubmits only the failed task, and gives the bytes of a local run", async () => {
    for (const name of ["fail", "calls.txt"]) await Deno.remove(join(path, name));
    const { code, stderr } = await onSlurm(out);
    strictEqual(code, 0, stderr);
    match(stderr, /tasks 2 of 4/);
    // The first four calls are the spot check of the saved work.
    const trials = linesOf(path, "calls.txt").slice(4).map((call) => Number(call.split(":")[1]));
    ok(trials.includes(70) && trials.every((trial) => trial > 60 && trial < 90), String(trials));
    deepStrictEqual(resultsOf(path, out), resultsOf(path, "local"));
  });

  async function stopHeld(signal) {
    await put("calls.txt", "");
    await put("hold", "9");
    const child = startSweep(path, ["sweep.json", "--out", "held", "--slurm", "--tasks", "1"], env);
    await until("the held trial", () => linesOf(path, "calls.txt").includes("8:9"));
    child.kill(signal);
    await finish(child);
  }

  await t.step("Ctrl-C cancels the job", async () => {
    await stopHeld("SIGINT");
    await until("an empty queue", async () => !await ask("squeue", "--noheader"));
    match(await ask("squeue", "--noheader", "--states=all", "--format=%T"), /CANCELLED/);
  });

  await t.step(
    "a job outlives a killed command, guards its folder, and is waited for",
    async () => {
      await stopHeld("SIGKILL");
      match((await runSweep(path, study, "held", [], env)).stderr, /in use by the Slurm job/);
      const child = startSweep(path, ["sweep.json", "--out", "held", "--slurm"], env);
      let said = "";
      for await (const text of child.stderr.pipeThrough(new TextDecoderStream())) {
        if ((said += text).includes("Waiting for")) await put("hold", "");
      }
      await child.stdout.pipeTo(new WritableStream());
      ok((await child.status).success && !said.includes("Submitted"), said);
      deepStrictEqual(resultsOf(path, "held"), resultsOf(path, "local"));
    },
  );
});
