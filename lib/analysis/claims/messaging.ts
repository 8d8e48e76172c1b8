import { HIGHWAY } from "../../scenarios/highway.ts";
import { meanInterval, ratioInterval } from "../../tables/statistics.ts";
import type { ControlChannel } from "../practice/channel.ts";
import { probeMessages } from "../probes.ts";
import type { Check, Claim, Reading } from "./claim.ts";
import { about, above, SMALL } from "./ranges.ts";
import { inTurn, type Runs } from "./runs.ts";
import { AUTHORS } from "./settings.ts";

const SHARED = { place: "Section III-C", evidence: "14-imperfect-messages" };
const SIZES = [20, 60, 100];

const quantity = (vehicles: number): string => `Rise in the objective at V = ${vehicles}`;

/** The reading of the five-bit claim in which MP returns its best iterate. */
export async function fiveBitsInAuthorsCode(runs: Runs): Promise<Reading> {
  const rounded = { bestIterateOver: { bits: 5 } };
  const checks = await inTurn(SIZES, async (vehicles): Promise<Check> => {
    const point = { ...AUTHORS.parameters, vehicles };
    const five = await runs.run(rounded, point), ideal = await runs.run(AUTHORS.mp, point);
    return {
      quantity: quantity(vehicles),
      ...above(five.objective, ideal.objective),
      atMost: SMALL,
    };
  });
  return { name: `${AUTHORS.name}, 32 equal levels from 0 to 0.6 s`, checks };
}

/** The claims on the bits and the energy of messages. */
export async function messageClaims(
  trials: number,
  seed: number,
  authors: Reading,
): Promise<Claim[]> {
  const codes: (ControlChannel & { name: string })[] = [
    { name: "32 equal levels from 0 to 0.6 s", bits: 5 },
    { name: "32 equal levels from 0.2 to 0.55 s", bits: 5, range: [0.2, 0.55] },
    { name: "Differences with an adaptive step", bits: 5, code: "adaptive" },
  ];
  const rows = await probeMessages({
    scenario: HIGHWAY,
    vehicles: SIZES,
    trials,
    seed,
    channels: codes,
  });
  const rowsOf = (name: string, vehicles: number) =>
    rows.filter((row) => row.name === name && row.vehicles === vehicles);

  const full = rowsOf(codes[0].name, 100);
  const microjoules = full.map((row) => row.energy * 1e6);
  const energyOf = (name: string, counts: number[]): Reading => ({
    name,
    checks: [{
      quantity: "Energy",
      ...ratioInterval(microjoules, counts),
      unit: "µJ",
      ...about(3.37),
    }],
  });

  return [{
    id: "five-bits",
    claim: "Five bits per message suffice for accurate MP.",
    criterion:
      "With five bits, MP's objective after 15 iterations is on average at most 1% above " +
      "that with exact messages, at V = 20, 60 and 100. The paper names no code, so the plainest comes first.",
    readings: [
      ...codes.map(({ name }) => ({
        name,
        checks: SIZES.map((vehicles) => ({
          quantity: quantity(vehicles),
          ...meanInterval(rowsOf(name, vehicles).map((row) => row.excess)),
          unit: "%",
          atMost: SMALL,
        })),
      })),
      authors,
    ],
    ...SHARED,
  }, {
    id: "message-energy",
    claim: "A message exchange takes about 3.37 µJ.",
    criterion:
      "By the paper's energy model, at the link lengths of its highway, five bits each way " +
      "on one link take on average within 10% of 3.37 µJ.",
    readings: [
      energyOf(
        "An exchange is one message each way on one link",
        full.map((row) => row.messages / 2),
      ),
      energyOf("It is a single message", full.map((row) => row.messages)),
      energyOf("It is a whole run at V = 100", full.map(() => 1)),
    ],
    note: "The paper gives no distance. Its figure is also that of a single message over 250 m.",
    ...SHARED,
  }, {
    id: "message-overhead",
    claim: "The energy of the messages is minimal beside that of the regular traffic.",
    criterion:
      "At V = 100, all five-bit messages of a run take at most 1% of the energy that the " +
      "offloaded tasks take to upload, by the same model.",
    readings: [{
      name: "As printed, with no headers",
      checks: [{
        quantity: "Messages' energy over uploads'",
        ...ratioInterval(full.map((row) => row.energy), full.map((row) => row.uploadEnergy)),
        unit: "%",
        atMost: SMALL,
      }],
    }],
    ...SHARED,
  }];
}
