import { raceNotebooks, raceRows } from "./figures.ts";

/** Every notebook at its full size. */
export default async function () {
  return raceRows("All of reproduce", await raceNotebooks([], ["berlin"]), 1);
}
