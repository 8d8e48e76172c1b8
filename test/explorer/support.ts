import * as offramp from "offramp";

const AsyncFunction = (async () => {}).constructor;

/** The value of a line of code in a cell that has imported all of offramp, and has `more`. */
export function run(code, more = {}) {
  const scope = { ...offramp, ...more };
  return new AsyncFunction(...Object.keys(scope), `return ${code}`)(...Object.values(scope));
}

/** The explorer in a page or a frame, as a reader uses it. */
export function reader(page) {
  const slider = (name) => page.getByRole("slider", { name });
  const cells = (id) =>
    page.locator(`#${id} tbody tr`).evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((cell) => cell.textContent))
    );
  /** Waits until the results are up to date, and their line of code has this text. */
  const shows = (hasText) => page.locator('[data-status="done"] #code', { hasText }).textContent();
  return { slider, cells, shows };
}
