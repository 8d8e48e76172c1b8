import { populate } from "../../scenarios/populate.ts";
import type { Scenario } from "../../scenarios/scenario.ts";
import { checkTable, TABLE, TABLE_RULES, type TableParameters } from "../../scenarios/table.ts";

/** The paper's table on an empty map, so that changes to it are checked like any scenario's. */
export const DRAWN: Scenario<TableParameters> = {
  name: "import",
  parameters: TABLE,
  rules: TABLE_RULES,
  check: checkTable,
  generate: (table, streams) => populate({ sites: [], vehicles: [] }, table, streams),
};
