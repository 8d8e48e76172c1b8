import { deepStrictEqual, match, ok, rejects } from "node:assert";
import { loadData, saveData } from "offramp";
import { scratch } from "../lab/support.ts";
import { warningsOf } from "../support/warnings.ts";

const ROWS = [
  { solver: "1,5", n: 10, mean: 0.125 },
  { solver: "a;b", n: 20, mean: -1.5 },
  { solver: "gt", n: 30, mean: 2e-7 },
];
const SAVED = 'solver,n,mean\n"1,5",10,0.125\n"a;b",20,-1.5\ngt,30,2e-7\n';

/** Runs `body` in an empty project that has saved ROWS. It gets a loader of other text. */
function testResaved(name, body) {
  Deno.test(name, async () => {
    await using folder = await scratch();
    const before = Deno.cwd();
    Deno.chdir(folder.path);
    try {
      await saveData(ROWS, "t");
      await body(async (text) => {
        Deno.writeTextFileSync("data/t.csv", text);
        return (await loadData("t")).toRecords();
      });
    } finally {
      Deno.chdir(before);
    }
  });
}

testResaved("a table that a spreadsheet saved again has the same rows", async (load) => {
  const texts = [
    'solver;n;mean\r\n1,5;10;0,125\r\n"a;b";20;-1,5\r\ngt;30;2,00E-07\r\n',
    'sep=;\nsolver;n;mean\n1,5;10;0.125\n"a;b";20;-1.5\ngt;30;2e-7\n;;\n',
    "solver\tn\tmean\t\n1,5\t10\t0.125\t\na;b\t20\t-1.5\t\ngt\t30\t2e-7\t\n",
  ];
  const warnings = await warningsOf(async () => {
    for (const text of texts) deepStrictEqual(await load(text), ROWS);
  });
  deepStrictEqual(warnings, []);
});

testResaved("numbers that can be read in two ways are refused", async (load) => {
  await rejects(load("solver;n;mean\nmp;1.200;0,5\n"), /both "0,5" and "1.200"/);
  await rejects(load("solver;n;mean\nmp;1,200;5\n"), /"1,200" may have decimals or thousands/);
});

testResaved("a row of totals is never read in silence", async (load) => {
  for (const totals of ["Total,60,", ",60,-1.375"]) {
    await rejects(load(`${SAVED}${totals}\n`), /t.csv, row 4: this looks like a row of totals/);
  }
  match(
    (await warningsOf(() => load(`${SAVED}All,20,0\n`)))[0],
    /has 4 rows, but was saved with 3/,
  );
  Deno.removeSync("data/t.json");
  match((await warningsOf(() => load(`${SAVED}Total,60,\n`)))[0], /totals, but is read as data/);
});

testResaved("a row of totals that was saved as data is data", async () => {
  const rows = [...ROWS, { solver: "Total", n: 60, mean: null }];
  await saveData(rows, "own");
  deepStrictEqual((await loadData("own")).toRecords(), rows);
});

testResaved("another project has the shipped timings until it saves its own", async () => {
  ok((await loadData("scaling")).columns.includes("seconds"));
  await saveData(ROWS, "scaling");
  deepStrictEqual((await loadData("scaling")).toRecords(), ROWS);
});
