import { parseHTML } from "linkedom";
import { join } from "node:path";
import { SaxesParser } from "saxes";

/** A label with every character that some format gives a meaning to. */
export const AWKWARD = "A&B <50%> $x_1$";

function onPath(tool) {
  try {
    return new Deno.Command(tool, { args: ["-v"], stdout: "null", stderr: "null" }).outputSync();
  } catch {
    return false;
  }
}

/** A test in a scratch folder, which is skipped without one of `tools`. */
export function testInFolder(name, tools, run) {
  const absent = tools.filter((tool) => !onPath(tool));
  Deno.test({
    name: absent.length ? `${name} (skipped: no ${absent.join(", ")})` : name,
    ignore: absent.length > 0,
    async fn() {
      const [folder, before] = [Deno.makeTempDirSync(), Deno.cwd()];
      Deno.chdir(folder);
      try {
        await run((file) => join(folder, file));
      } finally {
        Deno.chdir(before);
        Deno.removeSync(folder, { recursive: true });
      }
    },
  });
}

/** What a program prints. It must succeed. */
export function output(tool, ...args) {
  const { success, stdout, stderr } = new Deno.Command(tool, { args }).outputSync();
  const [text, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (!success) throw new Error(`${tool} failed:\n${errors}${text.slice(-1500)}`);
  return text;
}

/** The elements of an SVG, read by a strict XML parser, each with the attributes it inherits. */
export function elements(svg) {
  const [all, open] = [[], [{}]];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { ...open.at(-1), ...attributes, tag: name, text: "" };
    all.push(element);
    open.push(element);
  });
  parser.on("text", (text) => open.forEach((element) => element.text += text));
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return all;
}

export async function texts(figure) {
  return elements(await figure.svg()).filter(({ tag }) => tag === "text").map(({ text }) => text);
}

/** A chart as a reader takes values from it: by the numbers on its linear axes. */
export async function readChart(figure) {
  const all = elements(await figure.svg());
  const numbers = (text) => text.match(/-?[\d.]+/g).map(Number);
  const [x, y] = ["x", "y"].map((axis, n) => {
    const ticks = all.filter((e) =>
      e.tag === "text" && e["aria-label"] === `${axis}-axis tick label`
    )
      .map((e) => [numbers(e.transform)[n], Number(e.text.replace("−", "-"))]);
    const [[p, a], [q, b]] = [ticks[0], ticks.at(-1)];
    return (place) => a + (place - p) * (b - a) / (q - p);
  });
  const frame = all.findIndex((e) => e["aria-label"] === "x-axis tick label");
  const marks = (kind) => all.slice(frame).filter((e) => e["aria-label"] === kind && e.tag !== "g");
  const corners = ({ d }) => d.match(/[ML][^MLZ]+/g).map(numbers).map(([a, b]) => [x(a), y(b)]);
  return { x, y, marks, corners };
}

/** A document for `Plot.plot`. */
export function blankDocument() {
  return parseHTML("<html></html>").document;
}

/** Rows like a sweep's: for each solver, three trials at each of four sizes. */
export function results(solvers = ["mp", "gt", "least delay"]) {
  return solvers.flatMap((solver, rank) =>
    [10, 20, 30, 40].flatMap((vehicles) =>
      [0, 1, 2].map((trial) => ({
        vehicles,
        trial,
        solver,
        meanDelay: 0.2 + vehicles / 400 + rank / 20 + trial / 100,
        objectiveName: "capped",
      }))
    )
  );
}

export const DELAY = { x: "vehicles", y: "meanDelay" };
