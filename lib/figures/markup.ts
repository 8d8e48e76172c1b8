import { escapeHtml } from "../host/display.ts";
import { type Run, runs } from "./typeset.ts";

/** A table as labels: text with the markup of a figure's labels. */
export interface Grid {
  head: string[];
  body: string[][];
  /** Whether each column holds numbers, and so is set to the right. */
  numeric: boolean[];
  caption?: string;
  notes: string[];
}

function oneLine(label: string): Run[] {
  return runs(label.replace(/[\p{Cc}\u2028\u2029]+/gu, " "));
}

function tagged(label: string, escape: (text: string) => string): string {
  return oneLine(label).map(({ text, italic, script }) => {
    const tag = italic ? "i" : script?.slice(0, 3);
    return tag ? `<${tag}>${escape(text)}</${tag}>` : escape(text);
  }).join("");
}

export function toHtml({ head, body, numeric, caption, notes }: Grid): string {
  const html = (label: string): string => tagged(label, escapeHtml);
  const row = (tag: string, cells: string[]): string =>
    `<tr>${
      cells.map((cell, n) =>
        `<${tag}${numeric[n] ? "" : ' style="text-align:left"'}>${html(cell)}</${tag}>`
      ).join("")
    }</tr>`;
  return [
    `<table>${caption ? `<caption>${html(caption)}</caption>` : ""}`,
    `<thead>${row("th", head)}</thead><tbody>`,
    ...body.map((cells) => row("td", cells)),
    `</tbody></table>${notes.map((note) => `<p>${html(note)}</p>`).join("")}`,
  ].join("\n");
}

/** Text as it must be written in Markdown to stay text. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_<>|&$~]|\](?=[([:])/g, (sign) => sign === "]" ? "\\]" : `\\${sign}`);
}

export function toMarkdown({ head, body, numeric, caption, notes }: Grid): string {
  const markdown = (label: string): string => tagged(label, escapeMarkdown);
  const paragraph = (label: string): string =>
    markdown(label).trim().replace(/^[#+=-]|(?<=^\d+)[.)](?= )/, "\\$&");
  const row = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const lines = [
    row(head.map(markdown)),
    row(numeric.map((right) => right ? "---:" : ":---")),
    ...body.map((cells) => row(cells.map(markdown))),
  ];
  const blocks = [caption && paragraph(caption), lines.join("\n"), ...notes.map(paragraph)];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

const pairs = (list: string): string[][] =>
  list.trim().split(/\s+/).map((pair) => [[...pair][0], [...pair].slice(1).join("")]);

/** What pdfLaTeX cannot take as it stands, written so that it needs no package. */
const LATEX = new Map([
  ...[..."&%$#_{}"].map((sign) => [sign, `\\${sign}`]),
  ...pairs(String.raw`\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater
    |textbar ${"`"}textasciigrave`).map(([sign, name]) => [sign, `\\${name}{}`]),
  ...pairs(`αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda
    μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma
    ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ±pm ×times ·cdot ≤leq ≥geq ≠neq
    ≈approx ∞infty →rightarrow ←leftarrow ↔leftrightarrow ∈in ‖Vert ∑Sigma √surd ∂partial ∇nabla
    ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ∝propto ≪ll ≫gg`).map(([sign, name]) => [sign, `$\\${name}$`]),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((sign, digit) => [sign, `\\textsubscript{${digit}}`]),
  ...[..."⁰¹²³⁴⁵⁶⁷⁸⁹"].map((sign, digit) => [sign, `\\textsuperscript{${digit}}`]),
  ...pairs(String.raw`−$-$ –{--} —{---} ′$'$ ⁻$^-$ [{[} *{*} "{\ttfamily"}`),
  ...[..."\u2009\u202f"].map((space) => [space, "\\,"]),
] as [string, string][]);

function latex(label: string): string {
  const escape = (text: string): string =>
    text.normalize().replace(
      /(.)\u0304|-(?=-)|./gsu,
      (found, barred) =>
        barred
          ? `\\={${LATEX.get(barred) ?? barred}}`
          : found === "-" && text.includes("--")
          ? "-{}"
          : LATEX.get(found) ?? found,
    );
  return oneLine(label).map(({ text, italic, script }) => {
    const command = italic ? "textit" : script && `text${script}script`;
    return command ? `\\${command}{${escape(text)}}` : escape(text);
  }).join("");
}

/** A booktabs `tabular`; with a caption, inside a `table`, or a `table*` if it is `wide`. */
export function toLatex({ head, body, numeric, caption, notes }: Grid, wide: boolean): string {
  const row = (cells: string[]): string => `${cells.map(latex).join(" & ")} \\\\`;
  const tabular = [
    `\\begin{tabular}{${numeric.map((right) => right ? "r" : "l").join("")}}`,
    "\\toprule",
    row(head),
    "\\midrule",
    ...body.map(row),
    "\\bottomrule",
    ...notes.map((note) => `\\multicolumn{${head.length}}{l}{${latex(note)}} \\\\`),
    "\\end{tabular}",
  ];
  const float = wide ? "table*" : "table";
  const lines = caption
    ? [
      `\\begin{${float}}`,
      `\\caption{${latex(caption)}}`,
      "\\centering",
      ...tabular,
      `\\end{${float}}`,
    ]
    : tabular;
  return `% Needs \\usepackage{booktabs}\n${lines.join("\n")}\n`;
}
