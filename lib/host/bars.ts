import { escapeHtml, inKernel } from "./display.ts";

/** A place where progress is shown. */
export interface Bar {
  /** `share` is undefined where the total is not known. */
  draw(share: number | undefined, text: string): void | Promise<void>;
  /** Leaves nothing behind. */
  erase(): void | Promise<void>;
}

/** The bar that suits where this code runs; none if nobody is watching. */
export function chooseBar(): Bar | undefined {
  if (inKernel()) return Deno.env.get("OFFRAMP_STAGING") ? undefined : kernelBar();
  return Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb" ? terminalBar() : undefined;
}

/**
 * Jupyter can replace one output but not remove it, and clearing the cell would take what the user
 * printed. So the bar ends as an empty output, with a mark by which the lab drops it on saving.
 */
function kernelBar(): Bar {
  const transient = { display_id: crypto.randomUUID() };
  let shown = false;
  const send = (data: Record<string, string>): Promise<void> => {
    const type = shown ? "update_display_data" : "display_data";
    shown = true;
    return Deno.jupyter.broadcast(type, { data, metadata: { offramp: "progress" }, transient });
  };
  return {
    draw: (share, text) =>
      send({
        "text/html": `<progress ${share === undefined ? "" : `value="${share}" `}` +
          `style="width:16em"></progress> ${escapeHtml(text)}`,
        "text/plain": text,
      }),
    erase: () => shown ? send({}) : undefined,
  };
}

function terminalBar(): Bar {
  const cells = 20;
  let shown = false;
  const write = (line: string): void => {
    Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${line}`));
  };
  return {
    draw(share = 0, text) {
      shown = true;
      const bar = "█".repeat(Math.floor(share * cells)).padEnd(cells, "░");
      // A line that wraps cannot be redrawn.
      write(`${bar} ${text}`.replace(/\p{Cc}/gu, " ").slice(0, columns() - 1));
    },
    erase: () => shown ? write("") : undefined,
  };
}

function columns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}
