import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert";
import { join } from "node:path";
import { highway, runStudy } from "offramp";
import { indexList, parseIndexList } from "../../lib/experiments/slurm/client.ts";
import { shareOf } from "../../lib/experiments/slurm/job.ts";
import { toSettings } from "../../lib/experiments/slurm/options.ts";
import { pollInterval } from "../../lib/experiments/slurm/wait.ts";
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
  deepStrictEqual(parseIndexList("0-2,5,7-11:2%4"), [0, 1, 2, 5, 7, 9, 11]);
});

Deno.test("what cannot leave this process is refused before Slurm is asked", async () => {
  const options = { scenario: "highway", solvers: ["mp"], trials: 1, out: "unused", slurm: {} };
  await rejects(runStudy({ ...options, solvers: [allLocal] }), /solver "allLocal".*module/);
  await rejects(runStudy({ ...options, metrics: { one: () => 1 } }), /metric "one".*module/);
  await rejects(runStudy({ ...options, slurm: { partiton: "a" } }), /mean "partition"/);
  const scenario = { ...highway(), parameters: { ...highway().parameters, limit: Infinity } };
  await rejects(runStudy({ ...options, scenario }), /limit, whose value JSON cannot hold/);
});

Deno.test("an option for sbatch is passed on in any spelling, or refused", () => {
  for (const sbatch of ["--mem=4G -qlong", "--mem 4G -q long", ["--mem", "4G", "-q", "long"]]) {
    deepStrictEqual(toSettings({ sbatch }).flags, ["--mem=4G", "-qlong"]);
  }
  deepStrictEqual(toSettings({ sbatch: "--nice=-5 --comment=a b" }).flags, [
    "--nice=-5",
    "--comment=a b",
  ]);
  strictEqual(toSettings({ sbatch: "-M west" }).clusters, "west");
  const refused = [
    [{ sbatch: "mem=4G" }, /expected an option/],
    [{ sbatch: [4] }, /expected an option/],
    [{ sbatch: "-p long", partition: "short" }, /--partition is given twice/],
    [{ sbatch: ["--mem=1G", "--mem=2G"] }, /--mem is given twice/],
    [{ sbatch: "--arr=0-3" }, /use --tasks/],
    [{ sbatch: "-c 4" }, /use --workers/],
    [{ sbatch: "--wait" }, /cannot be passed on/],
  ];
  for (const [options, message] of refused) throws(() => toSettings(options), message);
});

Deno.test("a job of an hour is asked about little more than once a minute", () => {
  let polls = 0;
  for (let seconds = 0; seconds < 3600; seconds += pollInterval(seconds)) polls++;
  ok(polls >= 60 && polls < 80, String(polls));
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
