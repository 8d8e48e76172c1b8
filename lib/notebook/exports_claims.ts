// Public names on their way into lib/mod.ts.
export type { AuthorsParameters } from "../scenarios/authors.ts";
export { authorsHighway } from "./authors.ts";
