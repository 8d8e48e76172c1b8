// @ts-nocheck Tests carry no types.
/** The warnings that `action` prints. */
export async function warningsOf(action) {
  const printed = [], { warn } = console;
  console.warn = (_format, message) => printed.push(message);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return printed;
}
