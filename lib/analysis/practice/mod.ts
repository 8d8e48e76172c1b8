export type { Channel } from "./channel.ts";
export { probeMatch } from "./match.ts";
export { probeMessages } from "./messages.ts";
export { probePriority } from "./priority.ts";
export { probeQueues } from "./queues.ts";
export { summarizeQueues } from "./tails.ts";
