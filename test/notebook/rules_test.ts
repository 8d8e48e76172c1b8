/** What keeps the shipped notebooks easy to edit, and able to run in another project. */
import { deepStrictEqual, ok } from "node:assert";
import { join } from "node:path";
import { findNotebooks } from "../../lib/lab/reproduce.ts";
import { SHIPPED_TABLES } from "../../lib/tables/data.ts";
import { ROOT } from "../lab/support.ts";

const DEFAULTS = "**With the default parameters,**";
const PLUMBING =
  /\.toRecords\(|\.groupBy\(|\.reduce\(|Object\.fromEntries|\.toFixed\(|\bas (?:unknown|any|number|string|Record)\b/g;
const PORTABLE = /^(offramp(\/analysis)?|node:.+|npm:.+@\d+\.\d+\.\d+)$/;
const SOLVERS = {
  "mp": /message passing/i,
  "mp-plus": /take turns/i,
  "pd": /primal-dual/i,
  "gt": /game/i,
  "bm": /balanced matching/i,
  "ea": /evolutionary/i,
  "sc": /clustering/i,
  "es": /exhaustive search/i,
  "exact": /optimum/i,
};

const found = (text, pattern, group = 0) => [...text.matchAll(pattern)].map((one) => one[group]);
const lengths = (cells) => cells.map((cell) => cell.trim().split("\n").length);

/** Each rule lists a notebook's faults, and comes with a notebook that it must object to. */
const RULES = {
  "no cell has over 25 lines": {
    faults: ({ cells }) => lengths(cells).filter((lines) => lines > 25),
    broken: [["code", "1;\n".repeat(26)]],
  },
  "cells use the table operations, and no casts": {
    faults: ({ code }) => found(code, PLUMBING),
    broken: [["code", "results.toRecords()"]],
  },
  "every import resolves in another project": {
    faults: ({ code }) =>
      found(code, /(?:\bfrom |\bimport\(?\s?)"([^"]+)"/g, 1).filter((name) => !PORTABLE.test(name)),
    broken: [["code", 'import { eigs } from "mathjs";']],
  },
  "no cell reads a file that another project lacks": {
    faults: ({ code }) => [
      ...found(code, /["'`]\.\.\/.*/g),
      ...found(code, /loadData\("?([^")]*)/g, 1).filter((name) => !SHIPPED_TABLES.includes(name)),
    ],
    broken: [["code", 'const command = ["python3", "../examples/greedy.py"];']],
  },
  "the text spells out each solver that the code names": {
    faults: ({ code, prose }) =>
      Object.keys(SOLVERS).filter((name) =>
        code.includes(`"${name}"`) && !(prose.includes(`\`${name}\``) && SOLVERS[name].test(prose))
      ),
    broken: [["markdown", "`pd` is PD."], ["code", 'solve(instance, "pd")']],
  },
  "the findings end in words, and fixed ones are marked as true of the defaults": {
    faults({ all }) {
      const start = all.findIndex(([, text]) => /^## What we find$/m.test(text));
      const end = all.findIndex(([, text]) => /^## Things to try$/m.test(text));
      if (start < 0 || end < start) return ['no "What we find" before "Things to try"'];
      const section = all.slice(start, end + 1).map(([kind, text]) => [
        kind,
        text.split(/^## What we find$/m).at(-1).split(/^## Things to try$/m)[0].trim(),
      ]).filter(([, text]) => text !== "");
      const [kind, last] = section.at(-1) ?? [];
      return kind === "markdown" && last.startsWith(DEFAULTS) ? [] : [last?.slice(0, 60)];
    },
    broken: [["markdown", "## What we find\n\nMP never loses.\n\n## Things to try"]],
  },
};

function parts(all) {
  const of = (wanted) => all.filter(([kind]) => kind === wanted).map(([, text]) => text);
  const prose = of("markdown").join(" ").replace(/\s+/g, " ");
  return { all, cells: of("code"), code: of("code").join("\n"), prose };
}

const notebooks = findNotebooks(ROOT, []).map((name) => {
  const { cells } = JSON.parse(Deno.readTextFileSync(join(ROOT, "notebooks", name)));
  return { name, ...parts(cells.map((cell) => [cell.cell_type, [cell.source].flat().join("")])) };
});

for (const [rule, { faults, broken }] of Object.entries(RULES)) {
  Deno.test(`in every notebook, ${rule}`, () => {
    ok(faults(parts(broken)).length > 0, "The rule misses its own example.");
    deepStrictEqual(notebooks.flatMap((one) => faults(one).map((x) => `${one.name}: ${x}`)), []);
  });
}

Deno.test("the median cell of the notebooks has at most 9 lines", () => {
  const sorted = notebooks.flatMap(({ cells }) => lengths(cells)).sort((a, b) => a - b);
  const median = sorted[sorted.length >> 1];
  ok(median <= 9, `It has ${median}.`);
});
