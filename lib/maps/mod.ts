export { map, type MapOptions } from "../figures/map.ts";
export { animate, type Animation, type AnimationOptions } from "../figures/map_animation.ts";
export type { Road } from "../scenarios/roads.ts";
export { city, drive, type DriveOptions } from "./city.ts";
export { readTraffic, type TrafficOptions } from "./read.ts";
export { replay, type ReplayOptions, type ReplayRow } from "./replay.ts";
export type { Step, Traffic } from "./traffic.ts";
