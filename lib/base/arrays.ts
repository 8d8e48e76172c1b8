/**
 * Typed arrays of zeros, for code that makes many small ones. The memory of a typed array is over
 * ten times as slow to get as a view of memory that exists, so small ones share a buffer, as Node's
 * `Buffer` does. No byte is handed out twice. Never transfer the `buffer` of such an array.
 */

const SHARED_BYTES = 1 << 17;
/** A larger array gets a buffer of its own. */
const MOST_BYTES = SHARED_BYTES / 8;

let shared = new ArrayBuffer(SHARED_BYTES), used = 0;

/** Where the next so many bytes start in `shared`, which is replaced if they do not fit. */
function reserve(size: number): number {
  if (used + size > SHARED_BYTES) {
    shared = new ArrayBuffer(SHARED_BYTES);
    used = 0;
  }
  const start = used;
  used += (size + 7) & ~7;
  return start;
}

/** The same as `new Float64Array(length)`. */
export function floats(length: number): Float64Array {
  if (8 * length > MOST_BYTES) return new Float64Array(length);
  const start = reserve(8 * length);
  return new Float64Array(shared, start, length);
}

/** The same as `new Int32Array(length)`. */
export function ints(length: number): Int32Array {
  if (4 * length > MOST_BYTES) return new Int32Array(length);
  const start = reserve(4 * length);
  return new Int32Array(shared, start, length);
}

/** The same as `new Uint8Array(length)`. */
export function bytes(length: number): Uint8Array {
  if (length > MOST_BYTES) return new Uint8Array(length);
  const start = reserve(length);
  return new Uint8Array(shared, start, length);
}
