export { highway } from "./scenarios.ts";
