export { factorGraph } from "../figures/factor_graph.ts";
export { type Markdown, md } from "./md.ts";
export { sample, solve } from "./shown.ts";
export { trialCount } from "./trials.ts";
