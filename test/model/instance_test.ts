// @ts-nocheck Tests carry no types.
import { strictEqual, throws } from "node:assert";
import { checkInstance } from "../../lib/model/instance.ts";

const valid = () => ({
  format: "instance/1",
  note: "unknown keys are ignored",
  vehicles: [{ cycles: 1e9, localHz: 2e9, deadline: 0.6 }],
  rsus: [{ cpus: 4, cpuHz: 6e9, capacity: 0 }],
  links: [{ vehicle: 0, rsu: 0, uplink: 0 }],
});

Deno.test("a bad instance is refused with its field and the cause", () => {
  const instance = valid();
  strictEqual(checkInstance(instance), instance);
  for (
    const [spoil, message] of [
      [
        (x) => x.format = "instance/3",
        /^format: expected "instance\/1" or "instance\/2", found "instance\/3"/,
      ],
      [(x) => delete x.links, /^links: expected a list, found nothing/],
      [(x) => x.rsus[0] = null, /^rsus\[0\]: expected an object/],
      [(x) => delete x.vehicles[0].cycles, /^vehicles\[0\]\.cycles: .* found nothing/],
      [(x) => x.vehicles[0].deadline = -1, /^vehicles\[0\]\.deadline: .* above 0, found -1/],
      [(x) => x.vehicles[0].weight = 0, /^vehicles\[0\]\.weight/],
      [(x) => x.vehicles[0].localHz = 1e-300, /^vehicles\[0\]: .* too large/],
      [(x) => x.rsus[0].cpuHz = 1e-300, /^links\[0\]: .* too large/],
      [(x) => x.rsus[0].cpus = 1.5, /^rsus\[0\]\.cpus: expected a whole number/],
      [(x) => x.rsus[0].x = "3", /^rsus\[0\]\.x: .* found "3"/],
      [(x) => x.links[0].uplink = Infinity, /^links\[0\]\.uplink/],
      [(x) => x.links[0].rsu = 1, /^links\[0\]\.rsu: there is no RSU 1/],
      [(x) => x.links[0].vehicle = 7, /^links\[0\]\.vehicle: there is no vehicle 7/],
      [(x) => x.links.push(x.links[0]), /^links\[1\]: duplicate of links\[0\]/],
    ]
  ) {
    const bad = valid();
    spoil(bad);
    throws(() => checkInstance(bad), { name: "InputError", message });
  }
});
