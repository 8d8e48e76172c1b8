import { ok, rejects, strictEqual } from "node:assert";
import { existsSync } from "node:fs";
import { writeFigureIndex } from "../../lib/figures/gallery.ts";
import { writeOutput } from "../../lib/io/output.ts";
import { testInFolder } from "./support.ts";

function notebook(title, code) {
  const cells = [{ cell_type: "markdown", source: `# ${title}\n` }, {
    cell_type: "code",
    source: [code],
  }];
  return JSON.stringify({ cells });
}

testInFolder("the index puts each figure under the notebook that saves it", [], async () => {
  await writeFigureIndex();
  ok(!existsSync("figures"));
  const files = [
    "figures/outage.svg",
    "figures/outage.pdf",
    "figures/outage.png",
    "figures/my (1).svg",
  ];
  for (const file of [...files, "data/misses.csv", "data/other.csv"]) await writeOutput(file, "");
  const mentions = 'await save(lines(r, { y: "outage" }), "gone"); // save(f, "outage")';
  await writeOutput("notebooks/1-a.ipynb", notebook("Only mentions it", mentions));
  const saves = 'await saveData(r, "misses");\nawait save(panels([a, ")"]),\n  "outage");';
  await writeOutput("notebooks/2-b.ipynb", notebook("Outage", saves));
  await writeFigureIndex();
  await writeFigureIndex();
  strictEqual(
    Deno.readTextFileSync("figures/README.md").split("\n\n").slice(2).join("\n"),
    `## Outage
Notebook: [2-b.ipynb](../notebooks/2-b.ipynb). Data: [misses.csv](../data/misses.csv).
![outage.svg](outage.svg)
[outage.pdf](outage.pdf) · [outage.svg](outage.svg)
## Other figures
![my (1).svg](my%20%281%29.svg)
[my (1).svg](my%20%281%29.svg)
`,
  );
  await writeOutput("notebooks/3-c.ipynb", "{");
  await rejects(writeFigureIndex(), /notebooks\/3-c.ipynb is not a notebook/);
});
