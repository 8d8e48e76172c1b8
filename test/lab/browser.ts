import { chromium } from "playwright-core";
import { start, until, which } from "./support.ts";

/** Starts `deno task lab` in a project, and gives the address that it prints. */
export async function startLab(root) {
  const server = start(root, ["deno", "task", "lab", "--no-browser", "--port", "0"]);
  let log = "";
  const logged = Promise.all([server.stdout, server.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) log += text;
  }));
  const stop = async () => {
    server.kill();
    await Promise.all([server.status, logged]);
  };
  try {
    const [address] = await until("JupyterLab", () => /http:\/\/\S+token=\w+(?=\s)/.exec(log));
    return { url: new URL(address), [Symbol.asyncDispose]: stop };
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
