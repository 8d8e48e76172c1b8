import type { Instance } from "../../../lib/model/instance.ts";

/** A study of one instance that is written out by hand. */
export function only(instance: Instance) {
  const scenario = { name: "fixed", parameters: { dataBits: 1e6 }, generate: () => instance };
  return { scenario, trials: 1 };
}

/** One RSU at 1 Hz, so that cycles are seconds, with every vehicle 100 m from it. */
export function oneRsu(
  cpus: number,
  tasks: { execution: number; local: number; upload?: number; deadline?: number }[],
): Instance {
  return {
    format: "instance/1",
    rsus: [{ cpus, cpuHz: 1, capacity: 20, x: 0, y: 0 }],
    vehicles: tasks.map(({ execution, local, deadline = 100 }) => (
      { cycles: execution, localHz: execution / local, deadline, x: 60, y: 80 }
    )),
    links: tasks.map(({ upload = 0 }, vehicle) => ({ vehicle, rsu: 0, uplink: upload })),
  };
}
