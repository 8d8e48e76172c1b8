import type * as Plot from "@observablehq/plot";
import { render, type Rendered } from "./render.ts";
import { type TextBox, textBoxes } from "./svg.ts";
import { LINE, seriesStyles, SOLVERS, solverStyles, TYPE } from "./theme.ts";
import { logTicks } from "./ticks.ts";
import { textWidth, wrap } from "./typeset.ts";

const SIDES = ["marginLeft", "marginRight", "marginTop", "marginBottom"] as const;
type Margins = Record<typeof SIDES[number], number>;

const CONTINUOUS = ["linear", "log", "sqrt", "pow", "symlog"];
const AXIS = { labelAnchor: "center", labelArrow: "none", tickSize: 3, tickPadding: 2.5 } as const;

/** Draws a Plot with the narrowest margins that hold its axes. Margins that it names are kept. */
export function fitPlot(given: Plot.PlotOptions & { width: number }): Rendered & Margins {
  const options = {
    ...given,
    x: { ...AXIS, tickSpacing: 40, ...given.x },
    y: { ...AXIS, tickSpacing: 26, ...given.y },
    fx: { ...AXIS, tickSize: 0, ...given.fx },
    fy: { ...AXIS, tickSize: 0, ...given.fy },
  };
  const chosen = (fitted: (side: keyof Margins) => number): Margins =>
    Object.fromEntries(
      SIDES.map((side) => [side, given[side] ?? given.margin ?? fitted(side)]),
    ) as Margins;
  let margins = chosen(() => 1);
  for (let pass = 0;; pass++) {
    const drawn = renderInProportion({ ...options, ...margins });
    const before = JSON.stringify([margins, options.x.tickRotate]);
    let settled = true;
    for (const axis of pass === 0 ? ["x", "y"] as const : []) {
      const ticks = betterTicks(drawn.scale(axis), options[axis]);
      if (ticks) [options[axis], settled] = [{ ...options[axis], ...ticks }, false];
    }
    const color = pass === 0 && themeColors(drawn.scale("color"), given.color);
    if (color) [options.color, settled] = [color, false];
    if (!separateTicks(drawn) && pass > 0) options.x.tickRotate ??= -40;
    const needed = neededMargins(drawn, margins, given.width);
    const next = chosen((side) => Math.ceil(Math.max(needed[side], pass > 1 ? margins[side] : 1)));
    settled &&= before === JSON.stringify([next, options.x.tickRotate]);
    if (settled || pass === 5) return { ...drawn, ...margins };
    margins = next;
  }
}

/** Plot works out the height for an `aspectRatio` from its default margins, so it is corrected. */
function renderInProportion(options: Plot.PlotOptions): Rendered {
  const drawn = render(options);
  const [x, y] = [drawn.scale("x"), drawn.scale("y")];
  const linear = x?.type === "linear" && y?.type === "linear" && !drawn.scale("fy");
  if (!options.aspectRatio || options.height !== undefined || !linear) return drawn;
  const [[wide, across], [tall, up]] = [x, y].map(({ range, domain }) =>
    [[...range!], [...domain!]].map((ends) => Math.abs(ends.at(-1) - ends[0]))
  );
  const missing = up * wide / across / Number(options.aspectRatio) - tall;
  return Math.abs(missing) > 0.01 && Number.isFinite(missing)
    ? render({ ...options, height: drawn.height + missing })
    : drawn;
}

/** Ticks for a log axis. Of ticks that are given, Plot would also draw those outside the frame. */
function betterTicks(scale: Plot.Scale | undefined, given: Plot.ScaleOptions) {
  const domain = [...scale?.domain ?? []];
  if (!CONTINUOUS.includes(scale?.type ?? "")) return;
  const usual = scale!.type === "log" ? logTicks(domain) : undefined;
  const { ticks = usual?.ticks, tickFormat = usual?.tickFormat } = given;
  if (!Array.isArray(ticks)) return usual && { ticks, tickFormat };
  const [start, end] = [...scale!.range!].sort((a, b) => a - b);
  const reach = (given.inset ?? 0) + 0.01;
  const inside = ticks.filter((at) =>
    scale!.apply(at) > start - reach && scale!.apply(at) < end + reach
  );
  return usual || inside.length < ticks.length ? { ticks: inside, tickFormat } : undefined;
}

/** The theme's colours for a scale that names none. Plot's own do not read in grey. */
function themeColors(scale: Plot.Scale | undefined, given: Plot.ScaleOptions = {}) {
  if (!scale || given.scheme || given.range || given.interpolate) return;
  if (CONTINUOUS.includes(scale.type!)) {
    return { ...given, scheme: "viridis" as const };
  }
  if (scale.type !== "ordinal") return;
  const values = [...scale.domain!];
  const solvers = values.some((value) => SOLVERS.has(value));
  const styles = solvers ? solverStyles(values.map(String)) : seriesStyles(values);
  return { ...given, range: styles.map(({ color }) => color) };
}

/** Thins out numbers, and wraps words, that collide under the x axis. False if some still do. */
function separateTicks({ root }: Rendered): boolean {
  const ticks = (): TextBox[] =>
    textBoxes(root).filter(({ mark, shape }) =>
      mark === "x-axis tick label" && !String(shape.attributes.transform).includes("rotate")
    ).sort((a, b) => a.left + a.right - b.left - b.right);
  const collide = (boxes: TextBox[]): boolean =>
    boxes.some((box, n) =>
      n > 0 && box.top === boxes[n - 1].top && box.left < boxes[n - 1].right + 3
    );
  const all = ticks();
  if (!collide(all)) return true;
  if (all.every(({ shape }) => /^[−\d.,%^{}]+$/.test(shape.label!))) {
    let stride = 2;
    while (collide(all.filter((_, n) => n % stride === 0))) stride++;
    all.forEach(({ shape }, n) => shape.label = n % stride === 0 ? shape.label : "");
    return true;
  }
  const slot = (all[1].left + all[1].right - all[0].left - all[0].right) / 2;
  for (const { shape } of all) shape.label = wrap(shape.label!, slot - 3, TYPE, false);
  return !collide(ticks());
}

/** Wraps the axes' labels to the frame, and measures how far the axes reach beyond it. */
function neededMargins({ root, height }: Rendered, margins: Margins, width: number): Margins {
  const [left, right] = [margins.marginLeft, width - margins.marginRight];
  const [top, bottom] = [margins.marginTop, height - margins.marginBottom];
  const boxes = textBoxes(root);
  const others = boxes.filter(({ mark }) => !mark.endsWith("-axis label"));
  const most = (beyond: (box: TextBox) => number): number =>
    others.reduce((far, box) => Math.max(far, beyond(box) + 1), 1);
  const needed = {
    marginLeft: Math.min(width / 3, most((box) => left - box.left)),
    marginRight: Math.min(width / 3, most((box) => box.right - right)),
    marginTop: Math.min(height / 3, most((box) => top - box.top)),
    marginBottom: Math.min(height / 2, most((box) => box.bottom - bottom)),
  };
  for (const box of boxes.filter(({ mark }) => mark.endsWith("-axis label"))) {
    const { shape } = box;
    const across = /^f?x/.test(box.mark);
    const [middle, length] = across ? [left + right, width] : [top + bottom, height];
    const room = Math.min(middle, 2 * length - middle) - 2;
    if (textWidth(shape.label!, TYPE) > room) shape.label = wrap(shape.label!, room, TYPE);
    const thickness = shape.label!.split("\n").length * LINE;
    const first = across ? box.top < height / 2 : box.left < width / 2;
    // Plot sets a label 3 pt from the page's edge. On the far sides, more lines must grow inwards.
    shape.attributes.y = first ? 0.6 * TYPE : LINE - thickness;
    needed[SIDES[(across ? 2 : 0) + (first ? 0 : 1)]] += thickness + (across ? 1.5 : 3);
  }
  return needed;
}
