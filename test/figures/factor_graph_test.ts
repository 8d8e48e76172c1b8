import { deepStrictEqual, throws } from "node:assert";
import { parseHTML } from "linkedom";
import { factorGraph, highway, sample, traceMp } from "offramp";

const instance = {
  format: "instance/1",
  vehicles: [
    { cycles: 1e9, localHz: 2e9, deadline: 0.6 },
    { cycles: 2e9, localHz: 2e9, deadline: 0.6 },
  ],
  rsus: [{ cpus: 1, cpuHz: 5e9, capacity: 2 }, { cpus: 1, cpuHz: 5e9, capacity: 0 }],
  links: [{ vehicle: 1, rsu: 1, uplink: 0.1 }, { vehicle: 0, rsu: 0, uplink: 0.05 }],
};

async function labels(figure, pattern) {
  const { document } = parseHTML(await figure.svg());
  const texts = [...document.querySelectorAll("text")].map((text) => text.textContent.trim());
  return texts.filter((text) => pattern.test(text));
}

Deno.test("the factor graph writes each message, worked by hand, in its variable's row", async () => {
  const figure = factorGraph(instance, { step: traceMp(instance)[0] });
  deepStrictEqual(await labels(figure, /^x/), ["x0,L", "x0,0", "x1,L", "x1,1"]);
  deepStrictEqual(await labels(figure, /^Local/), ["Local, α = 500 ms", "Local, α = 600 ms"]);
  deepStrictEqual(await labels(figure, /^α/), ["α = 250 ms", "α = ∞"]);
  deepStrictEqual(await labels(figure, /^ρ/), ["ρ = −500 ms", "ρ = −600 ms"]);
  deepStrictEqual(await labels(factorGraph(instance), /[αρ]/), []);
});

Deno.test("the factor graph refuses a large instance, and a step of another", () => {
  throws(() => factorGraph(sample(highway())), /Draw a smaller instance/);
  throws(() => factorGraph(instance, { step: traceMp(instance) }), /one step of traceMp/);
});
