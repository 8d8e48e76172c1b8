import { checkNumber } from "../../model/domain.ts";
import { InputError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { toProblem } from "../../model/problem.ts";
import { streams } from "../../model/random.ts";
import { score } from "../../model/score.ts";
import { decode } from "../../solvers/mp/mp.ts";
import { solveChecked } from "../../solvers/solve.ts";
import { type Channel, checkChannel, exchange } from "./channel.ts";
import { checkList, overTrials, type Study, type Trial } from "./study.ts";

/** One run of MP over one channel, with the channel's settings. */
export interface MessageRow extends Trial, Required<Omit<Channel, "range">> {
  /** The channel's name, or else its code. */
  name: string;
  /** The objective over the optimum, less 1. */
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

/** A study, and the channels to run MP over. */
export interface MessageStudy extends Study {
  channels: readonly (Channel & { name?: string })[];
  /** Bits that each message carries besides its value. Default 0, as in the paper. */
  headerBits?: number;
}

/** Joules to send one bit over some metres: 50 nJ + 10 pJ × d², the model that the paper uses. */
export function energyPerBit(metres: number): number {
  return 50e-9 + 10e-12 * metres ** 2;
}

/**
 * Runs MP with rounded, lost, late or unsynchronised messages, and counts what it sends. Gives a
 * row for each instance and channel. The scenario needs positions, and a parameter `dataBits`.
 */
export async function probeMessages(study: MessageStudy): Promise<MessageRow[]> {
  const headerBits = checkNumber("headerBits", study.headerBits ?? 0, "count");
  const channels = checkList("channels", study.channels).map(({ name, ...given }) => {
    const channel = checkChannel(given);
    const { range: _, ...settings } = channel;
    return { channel, columns: { name: name ?? channel.code, ...settings } };
  });
  return await overTrials(study, ["channels", "headerBits"], (instance, { seed, trial }) => {
    const problem = toProblem(instance);
    const optimum = solveChecked(instance, "exact", {});
    const perBit = linkLengths(instance).map(energyPerBit);
    const ideal: number[] = [];
    return channels.map(({ channel, columns }) => {
      const { iterations } = channel;
      const { alpha, sent } = exchange(problem, channel, streams(seed, trial));
      const { assignment } = decode(problem, alpha);
      const { objective } = score(instance, assignment);
      ideal[iterations] ??= solveChecked(instance, "mp", { iterations }).objective;
      const size = channel.bits + headerBits + (channel.acknowledged ? 1 : 0);
      let messages = 0, energy = 0, uploadPerBit = 0;
      problem.linkSource.forEach((source, link) => {
        messages += sent[link];
        energy += sent[link] * size * perBit[source];
        const { vehicle, rsu } = instance.links[source];
        if (assignment[vehicle] === rsu) uploadPerBit += perBit[source];
      });
      return {
        ...columns,
        gap: objective / optimum.objective - 1 || 0,
        proven: optimum.proven === true,
        excess: objective / ideal[iterations] - 1 || 0,
        messages,
        totalBits: messages * size,
        energy,
        uploadEnergy: uploadPerBit * meanTaskBits(study),
      };
    });
  });
}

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

function meanTaskBits({ scenario }: Study): number {
  const { dataBits } = scenario.parameters as { dataBits?: unknown };
  const mean = Array.isArray(dataBits) ? (dataBits[0] + dataBits[1]) / 2 : dataBits;
  return checkNumber(`${scenario.name} parameter dataBits`, mean, "positive");
}
