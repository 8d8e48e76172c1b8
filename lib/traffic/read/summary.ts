import Flatbush from "flatbush";
import { counted, percent, rounded } from "../../base/format.ts";
import type { LayoutSite, LayoutVehicle } from "../../scenarios/populate.ts";
import { DATED_FROM } from "./fields/times.ts";
import { inWords } from "./projection.ts";
import { dateOf } from "./window.ts";

/** The lowest and the highest of some numbers. */
class Span {
  low = Infinity;
  high = -Infinity;

  add(value: number): void {
    this.low = Math.min(this.low, value);
    this.high = Math.max(this.high, value);
  }
}

/** The figures of an import in which a misreading stands out. */
export class Summary {
  steps = 0;
  /** Vehicles, counted at each step; and those of them within range of a site. */
  positions = 0;
  covered = 0;
  /** The least distance from a vehicle to a site, as long as none has been within range. */
  nearest = Infinity;
  readonly #ids = new Set<string>();
  readonly #spans = { time: new Span(), vehicles: new Span(), x: new Span(), y: new Span() };
  readonly #index: Flatbush;
  readonly #reach: number;

  constructor(readonly sites: readonly LayoutSite[], readonly coverage: number) {
    this.#index = new Flatbush(sites.length);
    for (const { x, y } of sites) this.#index.add(x, y, x, y);
    this.#index.finish();
    this.#reach = sites.reduce((most, site) => Math.max(most, site.coverage ?? coverage), 0);
  }

  add(time: number, vehicles: readonly LayoutVehicle[]): void {
    this.steps++;
    this.positions += vehicles.length;
    this.#spans.time.add(time);
    this.#spans.vehicles.add(vehicles.length);
    for (const { id, x, y } of vehicles) {
      // A clone does not keep the text alive from which the id was cut.
      if (id !== undefined && !this.#ids.has(`${id}`)) this.#ids.add(structuredClone(`${id}`));
      this.#spans.x.add(x);
      this.#spans.y.add(y);
      const away = (a: number): number => Math.hypot(this.sites[a].x - x, this.sites[a].y - y);
      const reach = this.#reach,
        near = this.#index.search(x - reach, y - reach, x + reach, y + reach);
      if (near.some((a) => away(a) <= (this.sites[a].coverage ?? this.coverage))) this.covered++;
      else if (this.covered === 0) {
        this.nearest = Math.min(this.nearest, away(this.#index.neighbors(x, y, 1)[0]));
      }
    }
  }

  /** The different ids in the steps. */
  get vehicles(): number {
    return this.#ids.size;
  }

  /** The summary as lines of text. `isWhole` says that no step is still to come. */
  text(medianSpeed: number | undefined, isWhole: boolean): string {
    const { time, vehicles, x, y } = this.#spans;
    const inStep = [...new Set([vehicles.low, vehicles.high])].map((n) => counted(n)).join(" to ");
    const dates = time.low > DATED_FROM ? `, from ${dateOf(time.low)}` : "";
    const length = rounded(time.high - time.low, 6);
    const facts = {
      "Vehicles": `${this.#ids.size > 0 ? counted(this.#ids.size) : "no ids"}; ${inStep} in a step`,
      "Steps": counted(this.steps),
      "Time span": `${length} s (${time.low} s to ${time.high} s${dates})`,
      "Extent": `${inWords(x.high - x.low)} by ${inWords(y.high - y.low)}`,
      "Median speed": medianSpeed === undefined ? "unknown" : `${rounded(medianSpeed, 3)} m/s`,
      "Within range": `${percent(this.covered / this.positions)} of the vehicles, over the steps`,
    };
    const lines = Object.entries(facts).map(([name, value]) => `  ${name.padEnd(14)}${value}`);
    return [isWhole ? "Summary" : "Summary of the first steps", ...lines].join("\n");
  }
}
