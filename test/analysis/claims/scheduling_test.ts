// @ts-nocheck Tests carry no types.
import { uploadSpread } from "../../../lib/analysis/claims/scheduling.ts";
import { near } from "../../support/direct.ts";

Deno.test("uploads are set against the mean at their own RSU, and local tasks left out", () => {
  const tasks = [[0, 1, 4], [0, 3, 4], [1, 9, 12], [null, 0, 50]]
    .map(([rsu, upload, execution]) => ({ rsu, upload, execution }));
  near(uploadSpread([tasks]).mean, (1 + 1 + 0) / (4 + 4 + 12));
});
