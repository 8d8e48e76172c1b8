import { chromium } from "playwright-core";
import { endProcess } from "../../lib/host/signals.ts";
import { start, until, which } from "./support.ts";

/** Starts `deno task lab` in a project, and gives the address that it prints. */
export async function startLab(root, options = {}) {
  const server = start(root, ["deno", "task", "lab", "--no-browser", "--port", "0"], {}, options);
  let log = "";
  const logged = Promise.all([server.stdout, server.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) log += text;
  }));
  const stop = async () => {
    endProcess(server);
    await Promise.all([server.status, logged]);
  };
  try {
    const [address] = await until("JupyterLab", () => /http:\/\/\S+token=\w+(?=\s)/.exec(log));
    return { url: new URL(address), server, [Symbol.asyncDispose]: stop };
  } catch (error) {
    await stop();
    throw new Error(log, { cause: error });
  }
}

/** A headless Chromium that calls no server of its own accord. */
export function startBrowser() {
  return chromium.launch({
    executablePath: which("chromium"),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** Opens a notebook in a new page, and waits for its kernel. */
export async function openNotebook(browser, { origin, search }, name, height = 1600) {
  const page = await browser.newPage({ viewport: { width: 1280, height } });
  page.setDefaultTimeout(120_000);
  await page.goto(`${origin}/lab/tree/notebooks/${name}${search}&reset`);
  await page.getByText("Deno | Idle").waitFor();
  return page;
}

/** What a user does with the open notebook. Cells are counted from 0, without the Markdown ones. */
export function userOf(page) {
  const notebook = page.locator(".jp-NotebookPanel:has(.jp-Notebook:visible)");
  const cell = (n) => notebook.locator(".jp-CodeCell").nth(n);
  const editor = (n) => cell(n).locator(".cm-content");
  async function write(n, source) {
    await editor(n).click();
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(source);
  }
  return {
    cell,
    editor,
    write,
    output: (n) => cell(n).locator(".jp-OutputArea"),
    prompts: () => notebook.locator(".jp-CodeCell .jp-InputPrompt").allTextContents(),
    async run(n, source) {
      await (source ? write(n, source) : editor(n).click());
      await page.keyboard.press("Control+Enter");
    },
    async runAll() {
      await page.getByRole("menuitem", { name: "Run", exact: true }).click();
      await page.locator('.lm-Menu [data-command="runmenu:run-all"]').click();
    },
    async stop() {
      const stopped = page.waitForResponse(/\/interrupt/);
      await notebook.getByTitle("Interrupt the kernel").first().click();
      await stopped;
    },
    async save() {
      const saved = page.waitForResponse((response) =>
        response.request().method() === "PUT" && response.url().includes("/api/contents/")
      );
      await page.keyboard.press("Control+s");
      await saved;
    },
  };
}
