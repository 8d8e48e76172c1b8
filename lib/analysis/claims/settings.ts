import type { TableParameters } from "../../scenarios/table.ts";

/** Where the first author's published code departs from the paper's table. */
export const AUTHORS_CODE: Pick<TableParameters, "fading" | "cycles" | "deadline"> = {
  fading: [0.9, 1.1],
  cycles: [1.08e9, 1.32e9],
  deadline: 2,
};

/** That code returns the best of this many iterates of MP, where the paper takes the 15th. */
export const AUTHORS_ITERATIONS = 30;
