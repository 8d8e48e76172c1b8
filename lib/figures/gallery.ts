import { InputError } from "../base/errors.ts";
import { listOutputs, readOutput, writeOutput } from "../io/output.ts";
import { escapeMarkdown } from "./markup.ts";

/** A notebook, with the names under which it saves figures or tables, and data. */
interface Source {
  file?: string;
  title: string;
  figures: string[];
  data: string[];
}

/**
 * Rebuilds figures/README.md, which shows each figure in figures/ under the notebook that saves it,
 * with links to that notebook's data. With no figures it writes nothing.
 */
export async function writeFigureIndex(): Promise<void> {
  const files = (await listOutputs("figures")).filter((file) => /\.(svg|pdf|tex|md)$/.test(file));
  const byName = Map.groupBy(files.filter((file) => file !== "README.md"), stemOf);
  if (byName.size === 0) return;
  const data = await listOutputs("data");
  const notebooks = (await listOutputs("notebooks")).filter((file) => file.endsWith(".ipynb"));
  const sources = await Promise.all(notebooks.map(readSource));
  const others = [...byName.keys()].filter((name) =>
    !sources.some((s) => s.figures.includes(name))
  );
  const sections = [...sources, { title: "Other figures", figures: others, data: others }]
    .map((source) => section(source, byName, data)).filter(Boolean);
  const head = "# Figures\n\n`deno task reproduce` writes this page, and the files that it shows.";
  writeOutput("figures/README.md", `${[head, ...sections].join("\n\n")}\n`);
}

function section(source: Source, byName: Map<string, string[]>, data: string[]): string {
  const names = source.figures.filter((name) => byName.has(name));
  if (names.length === 0) return "";
  const tables = data.filter((file) => file.endsWith(".csv") && source.data.includes(stemOf(file)));
  const origin = [
    source.file && `Notebook: ${link(source.file, "../notebooks/")}.`,
    tables.length > 0 && `Data: ${tables.map((file) => link(file, "../data/")).join(", ")}.`,
  ].filter(Boolean).join(" ");
  const shown = names.flatMap((name) => {
    const files = byName.get(name)!;
    const picture = files.find((file) => file.endsWith(".svg"));
    return [picture && `!${link(picture)}`, files.map((file) => link(file)).join(" · ")];
  });
  return [`## ${source.title}`, origin, ...shown].filter(Boolean).join("\n\n");
}

function stemOf(file: string): string {
  return file.replace(/\.[^.]*$/, "");
}

function link(file: string, folder = ""): string {
  const address = encodeURIComponent(file).replaceAll("(", "%28").replaceAll(")", "%29");
  return `[${escapeMarkdown(file).replace(/(?<!\\)[[\]]/g, "\\$&")}](${folder}${address})`;
}

async function readSource(file: string): Promise<Source> {
  const text = await readOutput(`notebooks/${file}`);
  let prose: string, code: string;
  try {
    const cells: { cell_type: string; source: string | string[] }[] = JSON.parse(text).cells;
    [prose, code] = ["markdown", "code"].map((kind) =>
      cells.filter((cell) => cell.cell_type === kind).map(({ source }) => [source].flat().join(""))
        .join("\n")
    );
  } catch (cause) {
    throw new InputError(`Cannot index the figures: notebooks/${file} is not a notebook.`, {
      cause,
    });
  }
  return {
    file,
    title: prose.match(/^# +(.*\S)/m)?.[1] ?? escapeMarkdown(stemOf(file)),
    figures: namesGivenTo(["save"], code),
    data: namesGivenTo(["saveData", "loadData"], code),
  };
}

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|[\w$]+|\S/g;

/** The strings that stand as whole arguments in calls of these functions, without a file's ending. */
function namesGivenTo(functions: string[], code: string): string[] {
  const tokens = code.match(TOKEN) ?? [];
  const names = new Set<string>();
  const open: boolean[] = [];
  tokens.forEach((token, n) => {
    if (/^[([{]$/.test(token)) open.push(token === "(" && functions.includes(tokens[n - 1]));
    else if (/^[)\]}]$/.test(token)) open.pop();
    else if (open.at(-1) && /^["'`]/.test(token)) {
      names.add(token.slice(1, -1).replace(/\.(svg|pdf|png|tex|md|csv)$/, ""));
    }
  });
  return [...names];
}
