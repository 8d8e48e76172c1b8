/** Stand-ins for what other systems do, each until the end of its scope. */

/** Gives a property another value. */
export function replaced(owner, name, value) {
  const before = Object.getOwnPropertyDescriptor(owner, name);
  Object.defineProperty(owner, name, { value, configurable: true });
  return { [Symbol.dispose]: () => Object.defineProperty(owner, name, before) };
}

/** A file system without locks, such as Lustre without `flock`. */
export function withoutLocks() {
  const refuse = () => Promise.reject(new Error("Function not implemented (os error 38)"));
  return replaced(Deno.FsFile.prototype, "tryLock", refuse);
}
