import { InputError } from "../../base/errors.ts";
import { streams } from "../../base/random.ts";
import type { Road } from "../../model/instance.ts";
import { populate } from "../../scenarios/populate.ts";
import type { TableParameters } from "../../scenarios/table.ts";
import { withLayout } from "../layouts.ts";
import type { Step } from "../traffic.ts";
import { describeLayers, describeOverruled } from "./describe.ts";
import { OptionError } from "./errors.ts";
import { checkStampFormat } from "./fields/stamps.ts";
import { type Inputs, openInputs } from "./inputs.ts";
import { type Pass, type Plan, startPass } from "./layouts.ts";
import { DEFAULTS, type FileOptions } from "./options.ts";
import { choosePlane, type Plane } from "./plane.ts";
import { checkMotion, firstRows, preview } from "./preview.ts";
import { allSites, placeSites } from "./sites.ts";
import { sorted } from "./sort.ts";
import { layerOf } from "./units.ts";
import { windowOf } from "./window.ts";

/** The user's files, checked and ready to be gone through. */
export interface Files {
  /** What is read, and how. */
  opening: readonly string[];
  /** The opening, what was assumed and left out, and last the summary. They follow the steps. */
  notes(): string[];
  steps(): AsyncGenerator<Step>;
}

/**
 * Opens the files. Those that do not fit together are refused before any step is given. `changed`
 * names the parameters of `table` that the user has set.
 */
export async function openFiles(
  options: FileOptions,
  table: TableParameters,
  changed: readonly string[],
  resolve = (path: string): string => path,
): Promise<Files> {
  if (options.timeFormat) checkStampFormat(options.timeFormat);
  const inputs = await openInputs(options, resolve);
  const { notes, vehicles } = inputs;
  const siteEntries = await allSites(inputs.sites, options);
  const start = await firstRows(vehicles);
  const fixes = start.filter(({ x }) => !Number.isNaN(x));
  if (fixes.length === 0) {
    throw new InputError(`${vehicles.name} has no vehicles.`);
  }
  const window = windowOf(options, vehicles, start[0].time);
  const layers = [
    layerOf("site", inputs.sites, siteEntries, options),
    layerOf("vehicle", vehicles, vehicles.ordered ? fixes.slice(0, 2000) : fixes, options),
  ];
  const plane = await choosePlane(layers, options, inputs.network);
  const sites = placeSites(inputs.sites, siteEntries, plane, options, notes.tally());

  const shuffled = !vehicles.ordered && start.some((one, n) => one.time! < start[n - 1]?.time!);
  const sorts = !!vehicles.fields.time && (options.sort || shuffled || vehicles.files?.length! > 1);
  // With a margin even without resampling, so that a short window still shows how vehicles move.
  const source = sorts
    ? await sorted(vehicles, { ...window, margin: window.margin || DEFAULTS.maxGap })
    : vehicles;
  const plan: Plan = { source, sites, coverage: table.coverage, plane, window, options, notes };
  checkMotion(sorts ? await firstRows(source) : start, plan);

  const roads = roadsOn(plane, inputs, options), random = streams(options.seed ?? 1);
  notes.opening = [
    ...describeLayers(layers, plane, sites.length, options),
    ...describeOverruled(inputs, options, changed),
    sorts && `${source.name}: the rows are put in order of time`,
    plane.isSkewed && "Degrees are put on SUMO's simple projection, which distorts distances",
    source.fields.time && !source.fields.id &&
    `${source.name}: without ids, a vehicle is known by its place among the rows of its step`,
    options.step &&
    `${source.name}: only the first time step in each ${options.step} s is taken`,
  ].filter((line) => typeof line === "string" && line !== "") as string[];
  const summarise = ({ summary, motion }: Pass, isWhole: boolean): void => {
    notes.summary = summary.text(motion.medianSpeed, isWhole);
  };
  const first = await preview(plan, layers);
  summarise(first.pass, first.isWhole);
  return {
    opening: notes.opening,
    notes: () => notes.lines,
    async *steps() {
      const pass = startPass(plan);
      for await (const { time, vehicles } of pass.layouts) {
        const { format, ...lists } = populate({ time, sites, vehicles, roads }, table, random);
        yield withLayout({ format, time, ...lists }, { sites, vehicles });
      }
      summarise(pass, true);
      // A step or a window can hide a vehicle's own pace, so only all the reports are judged.
      if ((window.from ?? window.to ?? window.step) === undefined) pass.motion.check();
    },
  };
}

function roadsOn(plane: Plane, { roads }: Inputs, options: FileOptions): Road[] {
  if (!roads?.lines.length) return [];
  const fits = roads.lines.every((line) =>
    line.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90)
  );
  const units = roads.geoJson && fits && (options.siteUnits ?? options.units) !== "metres"
    ? "degrees"
    : "metres";
  const convert = plane.from(units);
  if (convert) return roads.lines.map((line) => line.map(([x, y]) => convert(x, y)));
  throw new OptionError(
    `The roads of ${roads.name} are in ${units}, and the sites are not. Tie the two with --projection.`,
    ["projection"],
  );
}
