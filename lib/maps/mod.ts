export { map, type MapOptions } from "../figures/map.ts";
export type { Road } from "../scenarios/roads.ts";
export { city } from "./city.ts";
