import { reference, SHARED } from "../support/shared.ts";
import { raceHighs } from "./exact.ts";

export default function () {
  if (!SHARED) return [{ measure: "Cities: OFFRAMP_SHARED is not set", value: NaN }];
  return raceHighs("4 cities", reference("cities"));
}
