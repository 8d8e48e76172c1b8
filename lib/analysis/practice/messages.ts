import { checkList, checkNumber } from "../../base/checks.ts";
import { InputError } from "../../base/errors.ts";
import { gap } from "../../model/gap.ts";
import type { Instance, Vehicle } from "../../model/instance.ts";
import { toProblem } from "../../model/problem.ts";
import { score } from "../../model/score.ts";
import { decode } from "../../solvers/mp/mp.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import type { ProbeTrials } from "../trials/source.ts";
import { checkChannel, type ControlChannel, exchange } from "./channel.ts";

/** One run of MP over one channel, with the channel's settings. */
export interface MessageRow extends Origin, Required<Omit<ControlChannel, "range">> {
  /** The channel's name, or else its code. */
  name: string;
  /** Above the optimum or, where that is not proven, its bound. */
  gap: number;
  /** Whether that optimum is proven. */
  proven: boolean;
  /** The objective over that of `mp` with exact messages and as many iterations, less 1. */
  excess: number;
  /** Messages sent, the lost ones included. Capacity repair is not counted. */
  messages: number;
  /** Their bits, with headers and acknowledgements. */
  totalBits: number;
  /** The energy to send them, in joules. */
  energy: number;
  /** The energy to upload the offloaded tasks, by the same model. */
  uploadEnergy: number;
}

/** The trials, and the channels to run MP over. */
export interface MessageOptions extends ProbeTrials {
  /** Each gives a row for each instance. */
  channels: readonly (ControlChannel & { name?: string })[];
  /** Bits that each message carries besides its value. Default 0, as in the paper. */
  headerBits?: number;
}

/** Joules to send one bit over some metres: 50 nJ + 10 pJ × d², the model that the paper uses. */
export function energyPerBit(metres: number): number {
  return 50e-9 + 10e-12 * metres ** 2;
}

/** The probe behind `probeMessages`. */
export const MESSAGES: Probe<
  Omit<MessageOptions, keyof ProbeTrials>,
  Omit<MessageRow, keyof Origin>
> = {
  name: "Imperfect messages",
  module: import.meta.url,
  prepare(options) {
    const headerBits = checkNumber("headerBits", options.headerBits ?? 0, "count");
    const channels = checkList("channels", options.channels).map(({ name, ...given }) => {
      const channel = checkChannel(given);
      const { range: _, ...settings } = channel;
      return { channel, columns: { name: name ?? channel.code, ...settings } };
    });
    return ({ instance, parameters, streams }) => {
      const problem = toProblem(instance);
      const optimum = solveChecked(instance, "exact", {});
      const perBit = linkLengths(instance).map(energyPerBit);
      const taskBits = instance.vehicles.map((vehicle) => bitsOf(vehicle, parameters));
      const ideal: number[] = [];
      return channels.map(({ channel, columns }) => {
        const { iterations } = channel;
        const { alpha, sent } = exchange(problem, channel, streams);
        const { assignment } = decode(problem, alpha);
        const { objective } = score(instance, assignment);
        ideal[iterations] ??= solveChecked(instance, "mp", { iterations }).objective;
        const size = channel.bits + headerBits + (channel.acknowledged ? 1 : 0);
        let messages = 0, energy = 0, uploadEnergy = 0;
        problem.linkSource.forEach((source, link) => {
          messages += sent[link];
          energy += sent[link] * size * perBit[source];
          const { vehicle, rsu } = instance.links[source];
          if (assignment[vehicle] === rsu) uploadEnergy += taskBits[vehicle] * perBit[source];
        });
        return {
          ...columns,
          gap: gap(objective, optimum),
          proven: optimum.proven === true,
          excess: objective / ideal[iterations] - 1 || 0,
          messages,
          totalBits: messages * size,
          energy,
          uploadEnergy,
        };
      });
    };
  },
};

function linkLengths({ vehicles, rsus, links }: Instance): number[] {
  return links.map((link) => {
    const from = vehicles[link.vehicle], to = rsus[link.rsu];
    const metres = Math.hypot(from.x! - to.x!, from.y! - to.y!);
    if (Number.isFinite(metres)) return metres;
    throw new InputError(
      `Energy needs the x and y of vehicle ${link.vehicle} and RSU ${link.rsu}.`,
    );
  });
}

/** A task's size: its own, if a layout gave it one, and else the mean of its kind or the scenario. */
function bitsOf(vehicle: Vehicle, parameters: object): number {
  const { kinds } = parameters as { kinds?: unknown };
  const kind = Array.isArray(kinds) ? kinds.find(({ name }) => name === vehicle.kind) : undefined;
  const sources: ({ dataBits?: unknown } | undefined)[] = [vehicle as object, kind, parameters];
  const dataBits = sources.find((source) => source?.dataBits !== undefined)?.dataBits;
  const mean = Array.isArray(dataBits) ? (dataBits[0] + dataBits[1]) / 2 : dataBits;
  return checkNumber("the scenario's parameter dataBits", mean, "positive");
}
