/** A source of numbers, uniform in [0, 1). */
export type Random = () => number;

/** Gives the random stream with a name, such as `("fading", vehicle, rsu)`, from its start. */
export type Streams = (...name: (string | number)[]) => Random;

/**
 * The random streams of one trial. A stream depends on the seed, the trial and its own name
 * alone, so drawing more from one never changes another.
 *
 * The generator is sfc32, keyed by a 128-bit hash. It is written here because stored results
 * depend on its exact output, which no upgrade of a package may change.
 */
export function streams(seed: number, trial = 0): Streams {
  const root = [0x243f6a88, 0x85a308d3 | 0, 0x13198a2e, 0x03707344];
  absorb(root, seed);
  absorb(root, trial);
  // The state after a name's first part, which thousands of streams may share.
  let prefix: { part: string | number; state: number[] } | undefined;
  return (...name) => {
    if (name.length > 0 && prefix?.part !== name[0]) {
      prefix = { part: name[0], state: root.slice() };
      absorb(prefix.state, name[0]);
    }
    const state = (name.length > 0 ? prefix!.state : root).slice();
    for (let at = 1; at < name.length; at++) absorb(state, name[at]);
    let [a, b, c, d] = state;
    const next = (): number => {
      const sum = (a + b + d) | 0;
      d = (d + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + sum) | 0;
      return ((sum >>> 0) + 0.5) / 2 ** 32;
    };
    for (let round = 0; round < 8; round++) next();
    return next;
  };
}

function absorb(state: number[], part: string | number): void {
  if (typeof part === "number" && (part | 0) === part && part >= 0) return mix(state, part);
  const text = String(part);
  mix(state, ~text.length);
  for (let i = 0; i < text.length; i++) mix(state, text.charCodeAt(i));
}

function mix(state: number[], word: number): void {
  let carry = word;
  for (let at = 0; at < 4; at++) {
    let x = state[at] ^ carry;
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    state[at] = carry = ((x ^ (x >>> 16)) + 0x9e3779b9) | 0;
  }
}

/** A whole number from 0 up to, not including, `count`. */
export function below(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** The numbers 0..count − 1 in a random order. */
export function shuffled(random: Random, count: number): number[] {
  const order = Array.from({ length: count }, (_, i) => i);
  for (let i = count - 1; i > 0; i--) {
    const j = below(random, i + 1);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}
