/** Above this many, insertion could take quadratic time, and a full sort is used. */
const MOST_BY_INSERTION = 64;

/**
 * Rearranges `order[from..to)` so that its first `count` entries point at the smallest of
 * `values`, ascending. It takes one pass when they nearly do already, as they do from one load
 * to the next and from one iteration to the next.
 */
export function rankSmallest(
  values: Float64Array,
  order: Int32Array,
  from: number,
  to: number,
  count: number,
): void {
  if (count > MOST_BY_INSERTION) {
    const sorted = Array.from(order.subarray(from, to)).sort((a, b) => values[a] - values[b] || 0);
    return order.set(sorted, from);
  }
  const last = Math.min(from + count, to) - 1;
  for (let p = from + 1; p <= last; p++) {
    const item = order[p], value = values[item];
    let q = p;
    for (; q > from && values[order[q - 1]] > value; q--) order[q] = order[q - 1];
    order[q] = item;
  }
  if (last < from) return;
  let threshold = values[order[last]];
  for (let p = last + 1; p < to; p++) {
    const item = order[p], value = values[item];
    if (value >= threshold) continue;
    order[p] = order[last];
    let q = last;
    for (; q > from && values[order[q - 1]] > value; q--) order[q] = order[q - 1];
    order[q] = item;
    threshold = values[order[last]];
  }
}
