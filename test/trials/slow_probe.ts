/** A probe that takes 20 ms an instance, and says where it ran. */
export const SLOW = {
  name: "Slow",
  module: import.meta.url,
  prepare: ({ failAt }) => ({ instance, trial, streams }) => {
    if (trial === failAt) throw new Error("told to fail");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    const inWorker = "WorkerGlobalScope" in globalThis;
    return [{ x: instance.vehicles[0].x, drawn: streams("own")(), inWorker }];
  },
};
