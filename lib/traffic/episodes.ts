import { createHash } from "node:crypto";
import { median } from "simple-statistics";
import { sum } from "../base/arithmetic.ts";
import { InputError } from "../base/errors.ts";
import { counted } from "../base/format.ts";
import { warn } from "../base/warn.ts";
import type { Layout, LayoutSite, LayoutVehicle } from "../scenarios/populate.ts";
import { checkTable, TABLE, TABLE_RULES, type TableParameters } from "../scenarios/table.ts";
import { TIME, type TimeParameters } from "../simulation/episodes/arrivals.ts";
import { between, movingEpisode, type Track } from "../simulation/episodes/moving.ts";
import { type EpisodeScenario, episodeScenario } from "../simulation/episodes/scenario.ts";
import { layoutOf } from "./layouts.ts";
import { eachStep, type Step, type Traffic } from "./traffic.ts";

/** Where a vehicle was, at a time counted from the first step. */
interface Report {
  time: number;
  vehicle: LayoutVehicle;
}

/** A vehicle is absent between two reports that are over this many usual intervals apart. */
const LONGEST_GAP = 2.5;
const MOST_REPORTS = 5_000_000;

/**
 * Traffic as a scenario of episodes, which start at its first step. Every trial has the same sites
 * and journeys, and draws anew what the files do not give.
 */
export async function trafficScenario(
  traffic: Traffic,
): Promise<EpisodeScenario<TableParameters & TimeParameters>> {
  const { sites, journeys, seconds, digest } = await readJourneys(traffic);
  const tracks = seconds > 0 ? toTracks(journeys) : journeys.map(standingStill);
  const given = Reflect.get(traffic.settings ?? {}, "parameters") ?? {};
  const table = Object.keys(TABLE).map((name) => [name, given[name] ?? Reflect.get(TABLE, name)]);
  const scenario = episodeScenario<TableParameters & Pick<TimeParameters, "duration">>({
    name: "traffic-over-time",
    parameters: {
      ...Object.fromEntries(table),
      duration: Math.min(seconds || Infinity, TIME.duration),
    },
    rules: TABLE_RULES,
    check(parameters) {
      checkTable(parameters);
      if (seconds === 0 || parameters.duration <= seconds) return;
      throw new InputError(
        `duration: the traffic lasts ${seconds} s, not ${parameters.duration} s.`,
      );
    },
    generateEpisode(parameters, streams) {
      const begun = tracks.filter((_, at) => journeys[at][0].time < parameters.duration);
      return movingEpisode({ sites, tracks: begun }, parameters, streams);
    },
  });
  return { ...scenario, trafficDigest: digest };
}

async function readJourneys(
  traffic: Traffic,
): Promise<
  { sites: readonly LayoutSite[]; journeys: Report[][]; seconds: number; digest: string }
> {
  const journeys = new Map<string | number, Report[]>(), hash = createHash("sha256");
  let sites: readonly LayoutSite[] = [], start = 0, seconds = 0, reports = 0;
  await eachStep("Reading", traffic, (step, index) => {
    const layout = layoutOf(step) ?? generatedLayout(traffic, step);
    if (index === 0) [sites, start] = [layout.sites, step.time];
    seconds = Number((step.time - start).toFixed(6));
    hash.update(JSON.stringify([seconds, layout.vehicles]));
    reports += layout.vehicles.length;
    if (reports > MOST_REPORTS) {
      throw new InputError(
        `The traffic has over ${counted(MOST_REPORTS, "position")}. Read a part, with from and to.`,
      );
    }
    layout.vehicles.forEach((vehicle, i) => {
      const key = vehicle.id ?? i;
      if (!journeys.has(key)) journeys.set(key, []);
      journeys.get(key)!.push({ time: seconds, vehicle });
    });
  });
  const digest = hash.update(JSON.stringify(sites)).digest("hex").slice(0, 16);
  return { sites, journeys: [...journeys.values()], seconds, digest };
}

/** In generated traffic, all but the positions was drawn. */
function generatedLayout({ settings }: Traffic, { rsus, vehicles }: Step): Layout {
  if (!settings || !("seconds" in settings)) {
    throw new InputError("Expected traffic as drive() or readTraffic() gave it, unchanged.");
  }
  const point = ({ x, y }: { x?: number; y?: number }): LayoutSite => ({ x: x!, y: y! });
  return { sites: rsus.filter(({ cloud }) => !cloud).map(point), vehicles: vehicles.map(point) };
}

function standingStill([{ vehicle }]: Report[]): Track {
  return { first: vehicle, at: () => vehicle };
}

function toTracks(journeys: Report[][]): Track[] {
  const gaps = journeys.map((reports) =>
    reports.slice(1).map((one, n) => one.time - reports[n].time)
  );
  const all = gaps.flat();
  if (all.length === 0) throw new InputError("No vehicle of the traffic is in two time steps.");
  const longest = LONGEST_GAP * median(all);
  const tooLong = all.filter((gap) => gap > longest).length;
  if (tooLong > 0) {
    warn(
      `Vehicles make no tasks in ${counted(tooLong, "gap")} of over ${longest} s between reports.`,
    );
  }
  return journeys.map((reports, at) => ({
    first: reports[0].vehicle,
    seconds: sum(gaps[at].filter((gap) => gap <= longest)),
    at(time) {
      const next = firstAfter(reports, time);
      const from = reports[next - 1], to = reports[next];
      if (!from || !to || to.time - from.time > longest) return undefined;
      return between(from.vehicle, to.vehicle, (time - from.time) / (to.time - from.time));
    },
  }));
}

function firstAfter(reports: readonly Report[], time: number): number {
  let low = 0, high = reports.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (reports[middle].time > time) high = middle;
    else low = middle + 1;
  }
  return low;
}
