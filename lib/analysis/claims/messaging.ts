/** The bits and the energy of messages. */
import { meanInterval, ratioInterval } from "../../tables/statistics.ts";
import { type MessageRow, MESSAGES } from "../practice/messages.ts";
import type { Measuring } from "../trials/measuring.ts";
import { about, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { each, type Sampler } from "./sampler.ts";
import { shown, span } from "./text.ts";

const SHARED = {
  kind: "simulation",
  place: "Section III-C",
  evidence: "14-imperfect-messages",
} as const;
const SIZES = [20, 60, 100];
const PLAIN = "32 equal levels", ADAPTIVE = "differences with an adaptive step";

/** The runs with five bits in one code, at each size. */
function* runsIn(sampler: Sampler, code: string): Measuring<MessageRow[][]> {
  const found = yield* sampler.rows(MESSAGES, sampler.highway(each("vehicles", SIZES)), {
    channels: [{ name: PLAIN, bits: 5 }, { name: ADAPTIVE, bits: 5, code: "adaptive" }],
  });
  return found.map((rows) => rows.filter((row) => row.name === code));
}

export function* fiveBits(sampler: Sampler): Measuring<Evidence> {
  function* rises(code: string): Measuring<Check[]> {
    return (yield* runsIn(sampler, code)).map((rows, at) => ({
      quantity: `Rise in the objective at V = ${SIZES[at]}, with ${code}`,
      ...meanInterval(rows.map((row) => row.excess)),
      unit: "%",
      atMost: SMALL,
    }));
  }
  const plain = yield* rises(PLAIN), adaptive = yield* rises(ADAPTIVE);
  return {
    claim: "Five bits per message suffice.",
    criterion: "With five bits, MP's objective is on average at most 1% above that with exact " +
      "messages, at V = 20, 60 and 100. The paper names no code, so we try a plain and a good one.",
    measured: `They raise the objective by ${span(plain)} as ${PLAIN}, and by ${span(adaptive)} ` +
      `as ${ADAPTIVE}.`,
    readings: [{ name: "Two codes", checks: [...plain, ...adaptive] }],
    ...SHARED,
  };
}

export function* messageEnergy(sampler: Sampler): Measuring<Evidence> {
  const rows = (yield* runsIn(sampler, PLAIN)).at(-1)!;
  const perExchange = (messages: number): Check => ({
    quantity: "Energy",
    ...ratioInterval(
      rows.map((row) => 1e6 * row.energy),
      rows.map((row) => row.messages / messages),
    ),
    unit: "µJ",
    ...about(3.37),
  });
  return {
    claim: "A message exchange takes about 3.37 µJ.",
    criterion: "By the paper's energy model, at the link lengths of its highway, five bits each " +
      "way on one link take on average within 10% of 3.37 µJ.",
    measured: `${shown(perExchange(2))} for five bits each way on one link.`,
    readings: [
      { name: "An exchange is one message each way", checks: [perExchange(2)] },
      { name: "It is a single message", checks: [perExchange(1)] },
    ],
    note: "The paper gives no distance. Its figure is also that of a single message over 250 m.",
    ...SHARED,
  };
}

export function* messageOverhead(sampler: Sampler): Measuring<Evidence> {
  const rows = (yield* runsIn(sampler, PLAIN)).at(-1)!;
  const overhead: Check = {
    quantity: "Messages' energy over uploads'",
    ...ratioInterval(rows.map((row) => row.energy), rows.map((row) => row.uploadEnergy)),
    unit: "%",
    atMost: SMALL,
  };
  return {
    claim: "The energy of the messages is minimal beside that of the regular traffic.",
    criterion:
      "At V = 100, all five-bit messages of a run take at most 1% of the energy that the " +
      "offloaded tasks take to upload, by the same model.",
    measured: `It is ${shown(overhead)} of the uploads' at V = 100, without headers.`,
    readings: [{ name: "With no headers", checks: [overhead] }],
    ...SHARED,
  };
}
