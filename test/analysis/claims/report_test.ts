// @ts-nocheck Tests carry no types.
import { ok } from "node:assert";
import { report } from "../../../lib/analysis/claims/report.ts";

const gap = (quantity, mean) => (
  { quantity, mean, low: mean - 0.001, high: mean + 0.001, unit: "%", atMost: 0.01 }
);

Deno.test("the page gives a claim's verdict, numbers and evidence, and keeps text as text", () => {
  const claim = {
    id: "made-up",
    claim: "A|B <b> *is* $small$ for N_a.",
    place: "Section IX",
    criterion: "The gap is small.",
    readings: [
      { name: "Plain", checks: [gap("Gap", 0.03)] },
      { name: "Count", checks: [{ quantity: "Cases", mean: 1234, n: 3000, atMost: 0 }] },
      { name: "Kind", checks: [gap("Gap", -0.002)] },
      { name: "Many", checks: [0, 0.05, 0.02, 0].map((mean, n) => gap(`Gap ${n}`, mean)) },
    ],
    evidence: "99-trial",
  };
  const page = report({ Part: [claim] }, { trials: 3, seed: 1 });
  for (
    const line of [
      "| 0 | 1 | 0 | 0 |",
      String.raw`| [A\|B \<b\> \*is\* \$small\$ for N_a.](#made-up) | Section IX | holds in part |`,
      "### made-up",
      "- Evidence: [99-trial](../notebooks/99-trial.ipynb)",
      "| Gap | 3% (2.9 to 3.1) | ≤ 1% | missed |",
      "- Count: **does not hold**. Cases: 1234 (n = 3000).",
      "- Kind: **holds**. Gap: −0.2% (−0.3 to −0.1).",
      "- Many: **holds in part**. Misses 2 of 4 checks, and this one by most. Gap 1: 5% (4.9 to 5.1).",
    ]
  ) ok(page.split("\n").includes(line), line);
});

Deno.test("a verdict that only an interval saves is marked", () => {
  const pageFor = (mean) => {
    const readings = [{ name: "Plain", checks: [gap("Gap", mean)] }];
    const claim = { id: "a", claim: "A.", place: "I", criterion: "B.", readings, evidence: "c" };
    return report({ Part: [claim] }, { trials: 3, seed: 1 });
  };
  ok(pageFor(0.0105).includes("| I | holds † |"));
  ok(!pageFor(0.0095).includes("†"));
});
