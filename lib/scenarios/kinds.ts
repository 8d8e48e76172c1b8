import { firstRepeated } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { significant } from "../base/format.ts";
import type { Random } from "../base/random.ts";
import type { Range, Rule } from "./scenario.ts";

/** An application. What it leaves out is drawn from the scenario's parameter of that name. */
export interface Kind {
  /** What results call it. */
  name: string;
  /** The chance that a task is of this kind. The shares add up to 1. */
  share: number;
  /** The size of its upload, in bits. */
  dataBits?: Range;
  /** Its workload. */
  cycles?: Range;
  /** In seconds. */
  deadline?: Range;
  /** Multiplies its cost. Default 1. */
  weight?: number;
}

/** The parameters that a kind may set for its own tasks. */
export const OF_A_KIND = ["dataBits", "cycles", "deadline"] as const;

export const KINDS_RULE: Rule = {
  domain: "number",
  words: ["none"],
  fields: {
    share: { domain: "fraction" },
    dataBits: { domain: "positive", unit: "bits", range: true },
    cycles: { domain: "positive", unit: "cycles", range: true },
    deadline: { domain: "positive", unit: "s", range: true },
    weight: { domain: "positive" },
  },
};

/** Shares such as three of 0.333 are close enough to 1. */
const SHARE_TOLERANCE = 0.0011;

/** Throws unless kinds that are each valid make a mixture. */
export function checkKinds(kinds: readonly Kind[]): void {
  const repeated = firstRepeated(kinds.map(({ name }) => name));
  if (repeated) throw new InputError(`kinds: two are named ${show(repeated)}.`);
  const lacking = kinds.findIndex(({ share }) => share === undefined);
  if (lacking >= 0) throw new InputError(`kinds[${lacking}].share: each kind needs a share.`);
  const total = totalShare(kinds);
  if (Math.abs(total - 1) <= SHARE_TOLERANCE) return;
  throw new InputError(`kinds: the shares must add up to 1, and make ${significant(total, 6)}.`);
}

function totalShare(kinds: readonly Kind[]): number {
  return kinds.reduce((sum, { share }) => sum + share, 0);
}

/** One of the kinds, drawn by their shares. */
export function drawKind(kinds: readonly Kind[], random: Random): Kind {
  let rest = random() * totalShare(kinds);
  for (const kind of kinds) {
    if (rest < kind.share) return kind;
    rest -= kind.share;
  }
  return kinds.findLast(({ share }) => share > 0)!;
}

/** The names in any of these values of the parameter `kinds`, each once. */
export function kindNames(values: readonly unknown[]): string[] {
  const names = values.flatMap((value) => Array.isArray(value) ? value : [])
    .map((kind) => kind?.name).filter((name) => typeof name === "string");
  return [...new Set(names)];
}
