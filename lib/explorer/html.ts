import { scripts } from "./bundle.ts";
import type { Setup } from "./state.ts";

/** What the page reads from its own HTML. */
export interface Embedded {
  setup: Setup;
  /** The worker's script. */
  worker: string;
}

/** The page may run what it holds, and load nothing. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' blob:; worker-src blob:; style-src 'unsafe-inline'";

function escape(text: string): string {
  return text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** The explorer as one HTML file. */
export async function toHtml(setup: Setup): Promise<string> {
  const { page, worker } = await scripts();
  const style = await Deno.readTextFile(new URL("./browser/style.css", import.meta.url));
  const embedded: Embedded = { setup, worker };
  return `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escape(setup.title ?? "Offramp explorer")}</title>
<style>${style}</style>
<body>
<noscript>The explorer needs JavaScript.</noscript>
<script id="embedded" type="application/json">${
    JSON.stringify(embedded).replaceAll("<", "\\u003c")
  }</script>
<script>${page}</script>
</body>
</html>
`;
}

/** The frame is as high as its page says, and has JupyterLab's theme. */
const RESIZE = "window.addEventListener('message', ({ source, data }) => " +
  "source === this.contentWindow && (this.style.height = Number(data.height) + 'px'));" +
  "this.contentWindow.postMessage('height', '*')";
const THEME = "[data-offramp] { color-scheme: light } " +
  ":is([data-jp-theme-light=false], .vscode-dark) [data-offramp] { color-scheme: dark }";

/** A page as a cell's output. Saving a notebook drops an output that starts like this one. */
export function inFrame(html: string): string {
  return `<iframe data-offramp="live" title="Offramp explorer" sandbox="allow-scripts" ` +
    `style="width: 100%; height: 1000px; border: 0" onload="${RESIZE}" srcdoc="${escape(html)}">` +
    `</iframe><style>${THEME}</style>`;
}
