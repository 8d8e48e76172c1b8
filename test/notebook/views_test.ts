import { deepStrictEqual, doesNotMatch, match, strictEqual } from "node:assert";
import { parseHTML } from "linkedom";
import { configure, highway, md, sample, solve } from "offramp";
import { bundleOf } from "../../lib/host/display.ts";

Deno.test("an instance is shown as a map, or without positions as its size", async () => {
  const instance = sample(highway({ vehicles: 5, rsus: 2, cpus: 3, coverage: 2000 }));
  match((await bundleOf(instance))["image/svg+xml"], /<svg/);
  delete instance.vehicles[0].x;
  deepStrictEqual(Object.keys(await bundleOf(instance)), ["text/html", "text/plain"]);
  match((await bundleOf(instance))["text/plain"], /rsus: 2, with 6 CPUs in all\n {2}links: 10/);
  match((await bundleOf(sample(highway({ vehicles: 0, rsus: 0 }))))["text/plain"], /vehicles: 0/);
});

Deno.test("a display leaves a value plain data", () => {
  const instance = sample(highway({ vehicles: 3 }));
  deepStrictEqual(instance, JSON.parse(JSON.stringify(instance)));
  deepStrictEqual(structuredClone(instance), instance);
});

Deno.test("a solution shows its metrics and not its time, and its solver's name stays text", () => {
  const name = "A&B <i> $x$";
  const solver = Object.defineProperty(() => [0], "name", { value: name });
  const bundle = bundleOf(solve({
    format: "instance/1",
    vehicles: [{ cycles: 1.2e9, localHz: 2.5e9, deadline: 0.6 }],
    rsus: [{ cpus: 4, cpuHz: 6e9, capacity: 20 }],
    links: [{ vehicle: 0, rsu: 0, uplink: 0.05 }],
  }, solver));
  match(bundle["text/plain"], /1 offloaded, 0 local[^]*meanDelay: 0\.25 s/);
  doesNotMatch(bundle["text/plain"], /seconds/);
  const { document } = parseHTML(bundle["text/html"]);
  strictEqual(document.querySelector("th").textContent, `Solution by ${name}`);
});

Deno.test("a scenario shows each parameter in a form that it accepts", () => {
  const lines = bundleOf(highway())["text/plain"].split("\n").slice(1);
  const given = Object.fromEntries(lines.map((line) => {
    const [name, text] = line.trim().split(": ");
    return [name, text.includes(" to ") ? text.split(" to ") : text];
  }));
  deepStrictEqual([given.power, given.cpuHz], ["100 mW", ["4 GHz", "8 GHz"]]);
  deepStrictEqual(configure(highway(), given).parameters, highway().parameters);
});

Deno.test("md keeps backslashes, and drops the indentation of the code around it", () => {
  const text = md`
    $\alpha$ is \`${1}\`
      - ${"a\n    b"}
  `;
  strictEqual(bundleOf(text)["text/markdown"], "$\\alpha$ is `1`\n  - a\n    b");
});
