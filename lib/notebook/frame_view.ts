import type { DataFrame } from "nodejs-polars";
import { counted } from "../base/format.ts";
import { table } from "../figures/table.ts";
import { type Bundle, bundleOf, displayAs, escapeHtml } from "../host/display.ts";
import { variedIn } from "../tables/rows.ts";

const SHOWN_ROWS = 20;

/** Makes a cell show a frame as a short table. */
export function showFrame<F extends DataFrame>(frame: F): F {
  return displayAs(frame, view);
}

function view(frame: DataFrame): Bundle {
  const { height, columns } = frame;
  const rows = counted(height, "row");
  if (height === 0) return captioned(`${rows}. Columns: ${columns.join(", ")}.`);
  if (!["trial", "solver", "meanDelay"].every((name) => columns.includes(name))) {
    const shown = height > 2 * SHOWN_ROWS ? frame.head(SHOWN_ROWS) : frame;
    return captioned(shown === frame ? "" : `The first ${SHOWN_ROWS} of ${rows}.`, table(shown));
  }
  const varied = variedIn(columns);
  const points = varied.length > 0 ? frame.select(...varied).unique().height : 1;
  const [trials, solvers] = ["trial", "solver"].map((name) => frame.getColumn(name).nUnique());
  const shape = [counted(points, "point"), counted(trials, "trial"), counted(solvers, "solver")];
  const head = frame.select(...varied, "solver", "meanDelay").head(SHOWN_ROWS * trials * solvers);
  const by = varied.join(", ");
  const records = varied.length < 2 ? head : head.toRecords().map((row) => ({
    ...row,
    [by]: varied.map((name) => row[name]).join(", "),
  }));
  const more = points > SHOWN_ROWS ? ` The first ${SHOWN_ROWS} points:` : "";
  return captioned(
    `${rows}: ${shape.join(" × ")}. Columns: ${columns.join(", ")}.${more}`,
    table(records, { y: "meanDelay", by: by || undefined }),
  );
}

function captioned(text: string, shown?: object): Bundle {
  const bundle: Bundle = shown ? bundleOf(shown) as Bundle : {};
  return {
    "text/html": (text && `<p>${escapeHtml(text)}</p>\n`) + (bundle["text/html"] ?? ""),
    "text/plain": [text, bundle["text/plain"]].filter(Boolean).join("\n\n"),
  };
}
