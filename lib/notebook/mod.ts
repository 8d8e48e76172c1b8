export { type Markdown, md } from "./md.ts";
export { sample, solve } from "./shown.ts";
export { trialCount } from "./trials.ts";
