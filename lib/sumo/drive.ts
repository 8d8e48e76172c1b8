import { basename, join } from "node:path";
import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { counted } from "../base/format.ts";
import { streams } from "../base/random.ts";
import { withProgress } from "../host/progress.ts";
import { projectRoot } from "../io/output.ts";
import { showTraffic } from "../notebook/views.ts";
import { configure, type Overrides } from "../parameters/configure.ts";
import { type LayoutVehicle, populate } from "../scenarios/populate.ts";
import type { TableParameters } from "../scenarios/table.ts";
import { withLayout } from "../traffic/layouts.ts";
import { openFcd } from "../traffic/read/formats/fcd.ts";
import { readNetwork } from "../traffic/read/formats/network.ts";
import { bare } from "../traffic/read/layouts.ts";
import { DRAWN } from "../traffic/read/parameters.ts";
import type { Reading } from "../traffic/read/source.ts";
import { moments } from "../traffic/read/steps.ts";
import { toTraffic, type Traffic } from "../traffic/traffic.ts";
import { findSumo, SUMO_VERSION } from "./install.ts";
import { chooseSites } from "./placement.ts";
import {
  berlinOf,
  convertExtract,
  isExtract,
  simulate,
  type Simulation,
  WARM_UP,
} from "./simulate.ts";

/** The options of {@link driveSumo}. */
export interface SumoOptions {
  /** An OpenStreetMap extract (`.osm`) or a SUMO network. Default: the Berlin district of SUMO. */
  map?: string;
  /** The most that are under way at once. Default 200. */
  vehicles?: number;
  /** They are put on the junctions that bring them nearest to the traffic. Default 33. */
  rsus?: number;
  /** How long the traffic runs, after five minutes in which the streets fill. Default 60. */
  seconds?: number;
  /** Whole seconds between two steps. Default 1. */
  step?: number;
  /** Fixes the trips, the driving and what is drawn. Default 1. */
  seed?: number;
  /** Changes to the paper's table. */
  parameters?: Overrides<TableParameters>;
}

/** All positions are held in memory. */
const MOST_POSITIONS = 5_000_000;
/** Positions from which the sites are chosen. */
const SAMPLE = 2000;
const CREDIT = "Map data © OpenStreetMap contributors (ODbL).";

/**
 * Random trips through a real map, driven by the traffic simulator SUMO, with RSUs where the traffic
 * is. The first call installs SUMO in .cache/sumo (149 MB to download), unless Python has it already.
 */
export async function driveSumo(options: SumoOptions = {}): Promise<Traffic> {
  checkOptions("driveSumo", options, [
    "map",
    "vehicles",
    "rsus",
    "seconds",
    "step",
    "seed",
    "parameters",
  ]);
  const { map, vehicles = 200, rsus = 33, seconds = 60, step = 1, seed = 1, parameters = {} } =
    options;
  const simulation = checkSimulation({ vehicles, seconds, step, seed });
  checkNumber("rsus", rsus, "positiveCount");
  if (map !== undefined && typeof map !== "string") {
    throw new InputError(`map: expected a file's path, found ${show(map)}.`);
  }
  const table = configure(DRAWN, parameters).parameters;
  const fromOsm = map !== undefined && await isExtract(map, map);
  const { roads, crossings, steps } = await run(map, fromOsm, simulation);

  const place = map === undefined ? "Berlin-Adlershof" : basename(map);
  const positions = steps.flatMap((one) => one.vehicles);
  if (positions.length === 0) throw new InputError(`No car finds a route through ${place}.`);
  if (crossings.length < rsus) {
    throw new InputError(
      `rsus: ${place} has only ${counted(crossings.length, "junction")}, not ${rsus}.`,
    );
  }
  const stride = Math.ceil(positions.length / SAMPLE);
  const sample = positions.filter((_, n) => n % stride === 0);
  const sites = await withProgress(
    "Placing RSUs",
    rsus,
    ({ advance, yieldAndCheck }) =>
      chooseSites(crossings.map(bare), sample, rsus, () => {
        advance();
        return yieldAndCheck();
      }),
  );

  const credit = map === undefined || fromOsm ? ` ${CREDIT}` : "";
  const label = `${place}, with random trips simulated by SUMO.${credit}`;
  const perStep = Math.round(positions.length / steps.length);
  const notes = [
    `${rsus} sites and about ${perStep} vehicles, for ${seconds} s in steps of ${step} s`,
  ];
  const settings = { map: place, sumo: SUMO_VERSION, rsus, ...simulation, parameters: table };
  const random = streams(seed);
  return showTraffic(toTraffic({ label, coverage: table.coverage, settings, notes }, function* () {
    for (const { time, vehicles } of steps) {
      const { format, ...lists } = populate({ time, sites, vehicles, roads }, table, random);
      yield withLayout({ format, time, ...lists }, { sites, vehicles });
    }
  }));
}

function checkSimulation(simulation: Simulation): Simulation {
  const { vehicles, seconds, step, seed } = simulation;
  checkNumber("vehicles", vehicles, "positiveCount");
  checkNumber("seconds", seconds, "count");
  checkNumber("step", step, "positiveCount");
  if (checkNumber("seed", seed, "count") >= 2 ** 31) {
    throw new InputError(`seed: SUMO takes one below 2³¹, found ${seed}.`);
  }
  if (vehicles * (WARM_UP + seconds) <= MOST_POSITIONS) return simulation;
  throw new InputError(
    `${vehicles} vehicles for ${WARM_UP} + ${seconds} s are over the limit of ` +
      `${counted(MOST_POSITIONS)} vehicle-seconds. Run SUMO yourself, and use readTraffic.`,
  );
}

/** Runs SUMO in a temporary folder, and reads the map and the steps from there. */
async function run(map: string | undefined, fromOsm: boolean, simulation: Simulation) {
  const sumo = await findSumo(join(projectRoot(), ".cache", "sumo"));
  return await withProgress("Driving with SUMO", undefined, async ({ signal, yieldAndCheck }) => {
    const folder = await Deno.makeTempDir({ prefix: "offramp-sumo-" });
    const reading = (name: string): Reading => {
      const path = join(folder, name), options = { sites: path, vehicles: path };
      return { path, name, role: "vehicle", options, text: {}, note() {} };
    };
    try {
      // A copy, since SUMO takes a comma in a path for the end of it.
      await Deno.copyFile(
        map ?? berlinOf(sumo),
        join(folder, fromOsm ? "extract.osm" : "network.xml"),
      );
      if (fromOsm) await convertExtract(sumo, folder, signal);
      await simulate(sumo, simulation, folder, signal);
      const { roads, crossings } = await readNetwork(reading("network.xml"));
      const steps: { time: number; vehicles: LayoutVehicle[] }[] = [];
      const window = { from: WARM_UP, step: simulation.step };
      for await (const { time, entries } of moments(openFcd(reading("trace.xml"), ""), window)) {
        steps.push({ time: time - WARM_UP, vehicles: entries.map(bare) });
        await yieldAndCheck();
      }
      return { roads, crossings, steps };
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}
