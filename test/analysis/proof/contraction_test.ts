// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { contractionRatios } from "../../../lib/analysis/legacy/probes.ts";
import { smallestExpansion } from "../../../lib/analysis/legacy/probes.ts";
import { applyMap } from "../../../lib/analysis/proof/map.ts";
import { pairSampler } from "../../../lib/analysis/proof/pairs.ts";
import { streams } from "../../../lib/base/random.ts";
import { toProblem } from "../../../lib/model/problem.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { sample } from "../../../lib/scenarios/scenario.ts";
import { apart, close, crowded, directMap, network, SQUARE } from "./cases.ts";

const pairsOf = (instance, options) =>
  pairSampler(options)({ instance, streams: streams(1, 0) }, toProblem(instance));

Deno.test("T doubles a distance on three vehicles, as worked by hand", () => {
  // At RSU 0 the heavy task costs 0.5, 0.7, 0.9 at loads 1, 2, 3, and a light one 0.3, 0.4, 0.5.
  // With both light ρ at −0.5: Ψ(1) = min(0.5, 0.6, 0.9) and Ψ(0) = −0.2, so α = 0.7.
  // At −0.6: Ψ(1) = min(0.5, 0.5, 0.7) and Ψ(0) = −0.4, so α = 0.9. RSU 1 is told −α.
  const problem = toProblem(network([2, 1, 1], [[0.1, 0.1, 0.1], [0.1, null, null]]));
  close(applyMap(problem, "rho", Float64Array.of(0, -0.5, -0.5, 0)), [-0.5, -1, -1, -0.7]);
  close(applyMap(problem, "rho", Float64Array.of(0, -0.6, -0.6, 0)), [-0.5, -1, -1, -0.9]);
  const { links } = smallestExpansion("rho");
  close(links.flatMap(({ y, z }) => [y, z]), [0, 0, -0.5, -0.6, -0.5, -0.6, 0, 0]);
});

// A ratio above 1 needs an α that depends on two ρ: three links at one RSU. For ρ → ρ its vehicle
// needs a second link to pass it on; for α → α each of the other two needs one for its ρ to vary.
for (const [form, fewest] of [["rho", 4], ["alpha", 5]] as const) {
  Deno.test(`the search finds an expanding pair of ${form} on the fewest possible links`, () => {
    const { instance, links, ratio } = smallestExpansion(form);
    deepStrictEqual([instance.vehicles.length, instance.rsus.length, links.length], [3, 2, fewest]);
    const ordered = { ...instance, links: links.map((link) => ({ ...link, uplink: 0.1 })) };
    const [y, z] = [links.map((link) => link.y), links.map((link) => link.z)];
    const [nextY, nextZ] = [directMap(ordered, form, y), directMap(ordered, form, z)];
    close(links.map((link) => link.nextY), nextY);
    close(links.map((link) => link.nextZ), nextZ);
    close([apart(y, z), apart(nextY, nextZ), ratio], [0.1, 0.2, 2]);
  });
}

Deno.test("the ratios along a run are those worked by hand", () => {
  // α = cost + max(0, −the other's cost − its ρ), so ρ goes 0, −(0.5, 0.4, 0.3, 0.6),
  // −(0.7, 0.4, 0.3, 0.8), −(0.9, 0.4, 0.3, 1), −(1, 0.4, 0.3, 1), and stays.
  const rows = contractionRatios(SQUARE, { samplings: ["one run"], forms: ["rho"] });
  deepStrictEqual(rows.map((row) => row.iteration), [1, 2, 3, 4]);
  close(rows.map((row) => row.distance), [0.6, 0.2, 0.2, 0.1]);
  close(rows.map((row) => row.ratio), [1 / 3, 1, 0.5, 0], 1e-6);
});

Deno.test("every ratio equals the one from enumeration", () => {
  const random = streams(7)("cases");
  for (let k = 0; k < 10; k++) {
    const instance = crowded(random);
    const expected = pairsOf(instance, {}).filter(({ y, z }) => apart(y, z) > 1e-7).map((pair) => {
      const [y, z] = [pair.y, pair.z].map((x) => directMap(instance, pair.label.form, x));
      return apart(y, z) / apart(pair.y, pair.z);
    });
    close(contractionRatios(instance).map((row) => row.ratio), expected, 1e-6);
  }
});

Deno.test("pairs are drawn where their sampling says", () => {
  const draw = (sampling) => pairsOf(SQUARE, { samplings: [sampling], forms: ["rho"], pairs: 50 });
  for (const { y } of draw("near fixed point")) close(y, [-1, -0.4, -0.3, -1], 0.001);
  for (const { y, z } of draw("shifted")) close(y, Array.from(z, (x) => x + 0.2));
  const entries = draw("distant").flatMap(({ y, z }) => [...y, ...z]);
  close([Math.min(...entries), Math.max(...entries)], [-9, 0], 0.2);
  const [{ y, z }] = draw("two runs");
  ok(y.every((x) => x === 0) && z.every((x) => x < 0 && x > -1));
});

Deno.test("a study probes the instances of a sweep", () => {
  const options = { samplings: ["one run"] } as const;
  const rows = contractionRatios({ scenario: HIGHWAY, trials: 2, seed: 5 }, options);
  deepStrictEqual(
    rows.filter((row) => row.trial === 1).map((row) => row.ratio),
    contractionRatios(sample(HIGHWAY, { seed: 5, trial: 1 }), options).map((row) => row.ratio),
  );
});

Deno.test("a closed RSU gives finite ratios, and no links give none", () => {
  const closed = structuredClone(SQUARE);
  closed.rsus[0].capacity = 0;
  const rows = contractionRatios(closed);
  ok(rows.length > 0 && rows.every((row) => Number.isFinite(row.ratio)));
  strictEqual(contractionRatios(network([1], [])).length, 0);
});

Deno.test("bad options are named", () => {
  const study = { scenario: HIGHWAY, trials: 1 };
  throws(() => contractionRatios(study, { samplings: ["distnat"] }), /Did you mean "distant"/);
  throws(() => contractionRatios(study, { form: "rho" }), /Did you mean "forms"/);
  throws(() => contractionRatios(study, { iterations: [0] }), /iterations: expected/);
  throws(() => contractionRatios({ ...study, vehicles: 40 }), /vehicles: expected a list/);
  throws(() => contractionRatios({ ...study, trials: 0 }), /trials: expected/);
  throws(() => contractionRatios({ ...study, scenario: "highway" }), /scenario: expected/);
  throws(() => contractionRatios(HIGHWAY), /expected an instance or/);
});
