/**
 * How a message, a number of seconds, becomes a few bits.
 *
 * - `uniform`: the nearest of equally spaced levels, which include both ends of the range.
 * - `differences`: `uniform` at first, then the difference from what the receiver holds, in fixed
 *   steps. What one message leaves out is thus part of the next: the error feeds back.
 * - `adaptive`: the same, with a step that grows after a large symbol and shrinks after a small one.
 * - `logarithmic`: the same, with differences in geometric steps, from the whole range down.
 */
export type Code = "uniform" | "differences" | "adaptive" | "logarithmic";

export const CODES: readonly Code[] = ["uniform", "differences", "adaptive", "logarithmic"];

/**
 * One end of one direction of a link. Each end has its own, which learns from symbols alone, so a
 * code can use nothing that the other end does not know.
 */
export interface Coder {
  /** The symbol for a value, a whole number from 0 to 2^bits − 1. It changes nothing. */
  encode(value: number): number;
  /** Takes in a symbol, and returns the value that it stands for. */
  accept(symbol: number): number;
}

// Chosen at five bits on the highway, on instances of seed 900, which no reported result uses.
/** The step of `differences`, in spacings of `uniform`. */
const FIXED_STEP = 0.25;
/** The range over the finest step of `logarithmic`, and the spacing over that of `adaptive`. */
const FINEST = 1000;
/** `adaptive` multiplies its step by the first after no change, and the second after the largest. */
const SHRINK = 0.5, GROW = 2;

/** One end of a link, before its first message. All ends agree on the arguments beforehand. */
export function coder(code: Code, bits: number, [low, high]: readonly [number, number]): Coder {
  const top = 2 ** bits - 1, spacing = (high - low) / top;
  // Differences take the symbols from 0 to 2 × reach, with `reach` itself for no change.
  const reach = 2 ** (bits - 1) - 1;
  const ratio = FINEST ** (1 / reach);
  let step = code === "adaptive" ? spacing : spacing * FIXED_STEP;
  let held: number | undefined;
  const inRange = (value: number): number => Math.min(high, Math.max(low, value));
  const size = (level: number): number =>
    code === "logarithmic" && level > 0 ? (high - low) * ratio ** (level - reach) : level * step;

  function nearestLevel(distance: number): number {
    const level = code === "logarithmic"
      ? reach + Math.log(distance / (high - low)) / Math.log(ratio)
      : distance / step;
    const under = Math.min(reach - 1, Math.max(0, Math.floor(level)));
    return distance - size(under) < size(under + 1) - distance ? under : under + 1;
  }

  return {
    encode(value) {
      if (held === undefined) return Math.round((inRange(value) - low) / spacing);
      const difference = inRange(value) - held;
      return reach + Math.sign(difference) * nearestLevel(Math.abs(difference));
    },
    accept(symbol) {
      if (held === undefined) {
        const value = symbol === top ? high : low + symbol * spacing;
        if (code !== "uniform") held = value;
        return value;
      }
      const level = Math.abs(symbol - reach);
      held = inRange(held + Math.sign(symbol - reach) * size(level));
      if (code === "adaptive") {
        step *= SHRINK + (GROW - SHRINK) * level / reach;
        step = Math.min(2 * spacing, Math.max(spacing / FINEST, step));
      }
      return held;
    },
  };
}
