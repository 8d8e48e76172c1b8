import { checkBoolean, checkNames, checkNumber } from "../../base/checks.ts";
import { InputError, show, unknownName } from "../../base/errors.ts";
import { below, shuffled, type Streams } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import { updateAlpha, updateRho } from "../../solvers/mp/messages.ts";
import { ITERATIONS } from "../../solvers/mp/mp.ts";
import { type Code, coder, CODES } from "./codes.ts";

/** What happens to MP's messages on their way. With nothing set, they arrive exact and at once. */
export interface ControlChannel {
  /** Bits per message, from 2 to 32. Default: a 64-bit number, unrounded. */
  bits?: number;
  /** How the bits are used. Default `uniform`. */
  code?: Code;
  /** The seconds that a code spans, for α and for −ρ. Default 0 to 0.6, the paper's deadline. */
  range?: readonly [number, number];
  /** The chance that a message is lost. Its receiver keeps the last one. Default 0. */
  loss?: number;
  /** Whether a sender learns of a loss before its next message, for one more bit in each. */
  acknowledged?: boolean;
  /** A message is from 0 to this many iterations late, but overtakes none. Default 0. */
  lag?: number;
  /** The chance that a vehicle or an RSU takes its turn in an iteration. Default 1. */
  awake?: number;
  /** Whether all take their turns in a new random order each iteration, and not RSUs first. */
  unordered?: boolean;
  /** Default 15. */
  iterations?: number;
}

const DEFAULTS: Required<ControlChannel> = {
  bits: 64,
  code: "uniform",
  range: [0, 0.6],
  loss: 0,
  acknowledged: false,
  lag: 0,
  awake: 1,
  unordered: false,
  iterations: ITERATIONS,
};

/** The channel with its defaults filled in. Throws for a setting that is unknown or impossible. */
export function checkChannel(given: ControlChannel): Required<ControlChannel> {
  checkNames("setting of a channel", given, Object.keys(DEFAULTS));
  const set = Object.entries(given).filter(([, value]) => value !== undefined);
  const channel: Required<ControlChannel> = { ...DEFAULTS, ...Object.fromEntries(set) };
  const { bits, code, range } = channel;
  if (!(Number.isInteger(bits) && bits >= 2 && (bits <= 32 || bits === DEFAULTS.bits))) {
    throw new InputError(`bits: expected a whole number from 2 to 32, found ${show(bits)}.`);
  }
  if (!CODES.includes(code)) throw unknownName("code", code, CODES);
  if (bits === DEFAULTS.bits && (code !== DEFAULTS.code || range !== DEFAULTS.range)) {
    throw new InputError("bits: a code or a range needs a number of bits, from 2 to 32.");
  }
  if (!(range?.length === 2 && range.every?.(Number.isFinite) && range[0] < range[1])) {
    throw new InputError(`range: expected [low, high] in seconds, found ${show(range)}.`);
  }
  checkNumber("loss", channel.loss, "fraction");
  checkNumber("awake", channel.awake, "fraction");
  checkNumber("lag", channel.lag, "count");
  checkNumber("iterations", channel.iterations, "positiveCount");
  checkBoolean("acknowledged", channel.acknowledged);
  checkBoolean("unordered", channel.unordered);
  return channel;
}

/**
 * Runs MP with every message passing through a channel, for all its iterations: no node can tell
 * that the others have converged. Returns the α that the vehicles hold at the end (infinite where
 * they have heard nothing), and the messages sent on each link, both ways together.
 */
export function exchange(
  problem: Problem,
  channel: Required<ControlChannel>,
  streams: Streams,
  afterEach?: (alpha: Float64Array) => void,
): { alpha: Float64Array; sent: Int32Array } {
  const { rsus, vehicles, rsuStart, vehicleStart, vehicleLinks } = problem;
  const sent = new Int32Array(problem.links);
  const alpha = direction("alpha", channel, streams, sent);
  const rho = direction("rho", channel, streams, sent);
  const turns = streams("turns");
  const inOrder = Array.from({ length: rsus + vehicles }, (_, node) => node);
  for (let now = 0; now < channel.iterations; now++) {
    alpha.deliver(now);
    rho.deliver(now);
    for (const node of channel.unordered ? shuffled(turns, inOrder.length) : inOrder) {
      if (turns() >= channel.awake) continue;
      if (node < rsus) {
        updateAlpha(problem, node, rho.heard, alpha.meant);
        for (let link = rsuStart[node]; link < rsuStart[node + 1]; link++) alpha.send(link, now);
      } else {
        const i = node - rsus;
        updateRho(problem, i, alpha.heard, rho.meant);
        for (let p = vehicleStart[i]; p < vehicleStart[i + 1]; p++) rho.send(vehicleLinks[p], now);
      }
    }
    afterEach?.(alpha.heard);
  }
  return { alpha: alpha.heard, sent };
}

/** One direction of every link: what its sender means, and what its receiver has heard. */
interface Direction {
  meant: Float64Array;
  heard: Float64Array;
  send(link: number, now: number): void;
  /** Hands over the late messages that are due. */
  deliver(now: number): void;
}

function direction(
  message: "alpha" | "rho",
  { bits, code, range, loss, acknowledged, lag }: Required<ControlChannel>,
  streams: Streams,
  sent: Int32Array,
): Direction {
  const sign = message === "alpha" ? 1 : -1;
  const meant = new Float64Array(sent.length);
  const heard = new Float64Array(sent.length).fill(message === "alpha" ? Infinity : 0);
  const ends = () =>
    bits === DEFAULTS.bits ? null : Array.from(sent, () => coder(code, bits, range));
  const senders = ends(), receivers = ends();
  const random = streams("channel", message);
  const lastDue = new Int32Array(sent.length);
  const underWay: [link: number, symbol: number][][] = [];

  function receive(link: number, symbol: number): void {
    heard[link] = receivers ? sign * receivers[link].accept(symbol) : symbol;
  }

  return {
    meant,
    heard,
    send(link, now) {
      sent[link]++;
      const symbol = senders ? senders[link].encode(sign * meant[link]) : meant[link];
      const lost = loss > 0 && random() < loss;
      if (!(lost && acknowledged)) senders?.[link].accept(symbol);
      if (lost) return;
      const due = lastDue[link] = Math.max(lastDue[link], now + (lag && below(random, lag + 1)));
      if (due === now) receive(link, symbol);
      else (underWay[due] ??= []).push([link, symbol]);
    },
    deliver(now) {
      for (const [link, symbol] of underWay[now] ?? []) receive(link, symbol);
    },
  };
}
