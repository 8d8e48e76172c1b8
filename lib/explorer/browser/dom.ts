/// <reference lib="dom" />
/** Builds elements. Text goes in as text nodes, and so is never read as HTML. */

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const element = html("button", { type: "button" }, label);
  element.onclick = onClick;
  return element;
}

/** A labelled list to choose from, given as pairs of a value and its text. */
export function select<Value extends string>(
  label: string,
  entries: readonly (readonly [Value, string])[],
  chosen: Value,
  onChange: (value: Value) => void,
): HTMLElement {
  const options = entries.map(([value, text]) => html("option", { value }, text));
  const list = html("select", { "aria-label": label }, ...options);
  list.value = chosen;
  list.onchange = () => onChange(list.value as Value);
  return html("label", {}, label, list);
}

/** A table whose rows each start with their head. */
export function table(id: string, head: string[], rows: string[][]): HTMLTableElement {
  const body = rows.map(([first, ...cells]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, first),
      ...cells.map((cell) => html("td", {}, cell)),
    )
  );
  const heads = html("tr", {}, ...head.map((cell) => html("th", { scope: "col" }, cell)));
  return html("table", { id }, html("thead", {}, heads), html("tbody", {}, ...body));
}

/** A small picture with its meaning, for a legend. */
export function key(label: string, ...shapes: Child[]): HTMLElement {
  const swatch = svg("svg", { viewBox: "-11 -11 22 22", "aria-hidden": "true" }, ...shapes);
  return html("span", { class: "key" }, swatch, label);
}
