/** The explorer's page: the shared controls, two views, and the line of code. */
import type { Embedded } from "../html.ts";
import { Client } from "./client.ts";
import { controls } from "./controls.ts";
import { curveView } from "./curve_view.ts";
import { button, html } from "./dom.ts";
import { instanceView } from "./instance_view.ts";
import type { Context } from "./view.ts";

const { setup, worker }: Embedded = JSON.parse(document.getElementById("embedded")!.textContent!);
const main = html("main");
const code = html("code", { id: "code" });
const problem = html("p", { role: "alert" });

/** `stale` results are dimmed, and `failed` ones hidden, so that neither passes for the present. */
function setStatus(status: "stale" | "growing" | "done" | "failed", message = ""): void {
  main.dataset.status = status;
  problem.textContent = message;
}

const context: Context = {
  setup,
  state: structuredClone(setup.state),
  newClient: () => new Client(worker, setup.source),
  width: () => main.clientWidth,
  working: () => main.dataset.status === "failed" || setStatus("stale"),
  shown(line, done) {
    code.textContent = line;
    setStatus(done ? "done" : "growing");
  },
  failed: (error) => setStatus("failed", (error as Error).message),
};

const views = [instanceView(context), curveView(context)];
let view = views[0];
const tabs = ["One instance", "Curve"].map((name, n) => button(name, () => open(n)));

function open(index: number): void {
  view.stop();
  view = views[index];
  views.forEach(({ element }, n) => {
    element.hidden = n !== index;
    tabs[n].ariaPressed = String(n === index);
  });
  view.update();
}

const copy = button("Copy", () => {
  getSelection()!.selectAllChildren(code);
  // A sandboxed frame has no navigator.clipboard.
  document.execCommand("copy");
});

main.append(
  setup.title ? html("h1", {}, setup.title) : "",
  controls(setup, context.state, () => view.update()),
  html("nav", { "aria-label": "View" }, ...tabs),
  ...views.map(({ element }) => element),
  problem,
  html("div", { class: "results code" }, code, copy),
  setup.note ? html("p", { class: "muted" }, setup.note) : "",
);
document.body.append(main);
open(0);

/** In a notebook, the frame takes this height. */
function tellHeight(): void {
  parent.postMessage({ height: Math.ceil(document.body.offsetHeight) + 1 }, "*");
}

let width = main.clientWidth;
new ResizeObserver(() => {
  if (parent !== self) tellHeight();
  if (main.clientWidth === width || main.clientWidth === 0) return;
  width = main.clientWidth;
  requestAnimationFrame(() => main.dataset.status === "failed" || view.redraw());
}).observe(main);
addEventListener("message", ({ source, data }) => {
  if (source !== parent || typeof data?.dark !== "boolean") return;
  document.documentElement.style.colorScheme = data.dark ? "dark" : "light";
  tellHeight();
});
