import { type Episode, executionAt, transferTime } from "../episode.ts";

/**
 * The places of every task, and the bins of time that carry prices. Time is in units of bins, and
 * counted along one list, in which each stretch of a server's time has a part of its own.
 */
export interface Choices {
  /** Task j has the choices from `first[j]` up to `first[j + 1]`, the quickest first. */
  first: Int32Array;
  /** The delay of a choice if it does not wait. */
  delay: Float64Array;
  /** Its earliest start. */
  release: Float64Array;
  /** Its time on a CPU. */
  length: Float64Array;
  /** The end of its stretch. Time after that has no price. */
  end: Int32Array;
  /** The CPUs in each bin. The bin at the `end` of a stretch has none, and never gets a price. */
  cpus: Float64Array;
  /** The seconds in a bin. */
  width: number;
}

/** A time in which one server may have work. */
interface Stretch {
  from: number;
  to: number;
  cpus: number;
  choices: number;
}

interface Choice {
  server: number;
  delay: number;
  release: number;
  execution: number;
  stretch?: Stretch;
}

/** Bins are widened until there are no more than this many for each task. */
const BINS_PER_TASK = 40;

/**
 * Lists the choices of an episode's tasks. Prices reach for `reach` seconds after a task could
 * start. Where a server has a longer gap, it counts as another server from then on, which can only
 * lower the bound; so the memory follows the number of tasks, and not the length of the episode.
 */
export function listChoices(episode: Episode, binWidth: number, reach: number): Choices {
  const { rsus, tasks } = episode;
  const origin = tasks[0].time;
  // The simulation's clock rounds an arrival and a run by up to this much, which shows with Unix
  // times. So a task is taken to hold its CPU for that much less.
  const grain = Number.EPSILON * tasks.at(-1)!.time;
  const byTask = tasks.map((task) => {
    const at = (rsu: number | null, upload: number): Choice => {
      const execution = executionAt(episode, task, rsu), delay = upload + execution;
      const server = rsu ?? rsus.length + task.vehicle, release = task.time - origin + upload;
      return { server, delay, release, execution: Math.max(0, execution - 2 * grain) };
    };
    const open = task.links.filter(({ rsu }) => rsus[rsu].capacity !== 0);
    return [at(null, 0), ...open.map((link) => at(link.rsu, transferTime(episode, link)))]
      .sort((a, b) => a.delay - b.delay);
  });
  const all = byTask.flat();
  const stretches: Stretch[] = [];
  for (const [server, choices] of Map.groupBy(all, (choice) => choice.server)) {
    const { cpus = 1, capacity = Infinity } = rsus[server] ?? {};
    let stretch: Stretch | undefined;
    for (const choice of choices.sort((a, b) => a.release - b.release)) {
      if (!stretch || choice.release > stretch.to) {
        stretch = { from: choice.release, to: 0, cpus: Math.min(cpus, capacity), choices: 0 };
        stretches.push(stretch);
      }
      stretch.to = choice.release + reach;
      stretch.choices++;
      choice.stretch = stretch;
    }
  }
  const contested = stretches.filter(({ choices, cpus }) => choices > cpus);
  const seconds = contested.reduce((total, { from, to }) => total + (to - from), 0);
  const width = Math.max(binWidth, seconds / (BINS_PER_TASK * tasks.length + 1000));
  const bins = new Map<Stretch, { start: number; end: number }>();
  // Bin 0 stands for every stretch that has a CPU for each of its tasks, and so needs no price.
  let next = 1;
  for (const stretch of contested) {
    const end = next + Math.ceil((stretch.to - stretch.from) / width);
    bins.set(stretch, { start: next, end });
    next = end + 1;
  }
  const cpus = new Float64Array(next);
  for (const [stretch, { start, end }] of bins) cpus.fill(stretch.cpus, start, end);
  const first = new Int32Array(tasks.length + 1);
  byTask.forEach((choices, task) => first[task + 1] = first[task] + choices.length);
  const listed: Choices = {
    first,
    delay: new Float64Array(all.length),
    release: new Float64Array(all.length),
    length: new Float64Array(all.length),
    end: new Int32Array(all.length),
    cpus,
    width,
  };
  all.forEach(({ delay, release, execution, stretch }, at) => {
    listed.delay[at] = delay / width;
    listed.length[at] = execution / width;
    const own = bins.get(stretch!);
    if (!own) return;
    listed.release[at] = own.start + (release - stretch!.from) / width;
    listed.end[at] = own.end;
  });
  return listed;
}
