/** One output of a cell in several forms, by media type. A front end shows the richest it knows. */
export type Bundle = Record<string, string>;

const JUPYTER = Symbol.for("Jupyter.display");

/** Makes a cell show `value` as `render` says. Its keys, its JSON and its copies stay as they were. */
export function displayAs<T extends object>(
  value: T,
  render: (value: T) => Bundle | Promise<Bundle>,
): T {
  return Object.defineProperty(value, JUPYTER, { value: () => render(value), configurable: true });
}

/** What a cell would show for a value that went through {@link displayAs}. */
export function bundleOf(value: object): Bundle | Promise<Bundle> {
  return Reflect.get(value, JUPYTER)();
}

/** Whether this code runs in a notebook's kernel. */
export function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false;
  }
}

/** Text as it must be written in HTML to stay text. `$` would start a formula in a notebook. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replaceAll("$", "<span>$</span>");
}
