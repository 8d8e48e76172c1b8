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

/** Runs in the notebook: gives the frame its page's height, and the page the notebook's theme. */
const ON_LOAD = `
  window.addEventListener('message', ({ source, data }) => {
    if (source === this.contentWindow) this.style.height = Number(data.height) + 'px';
  });
  const tellTheme = () => this.contentWindow?.postMessage({
    dark: document.body.matches('[data-jp-theme-light=false], .vscode-dark'),
  }, '*');
  new MutationObserver(tellTheme).observe(document.body, { attributes: true });
  tellTheme();`;

/** A page as a cell's output. Saving a notebook drops an output that starts like this one. */
export function inFrame(html: string): string {
  return `<iframe data-offramp="live" title="Offramp explorer" sandbox="allow-scripts" ` +
    `style="width: 100%; height: 1000px; border: 0" onload="${ON_LOAD}" srcdoc="${escape(html)}">` +
    `</iframe>`;
}
