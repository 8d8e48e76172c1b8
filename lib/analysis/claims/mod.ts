export { mapClaims } from "../mobility/claims.ts";
export { type Claim, verdict } from "./claim.ts";
export { highwayClaims } from "./measure.ts";
export { checkRows } from "./rows.ts";
export { writeClaims } from "./write.ts";
