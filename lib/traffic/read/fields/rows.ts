import { checkNumber, type Domain } from "../../../base/checks.ts";
import { InputError, show } from "../../../base/errors.ts";
import { OptionError, reworded } from "../errors.ts";
import { cleanId, type Entry, placeOf, type Reading, type Source } from "../source.ts";
import { type Columns, MEASURES, squeeze } from "./columns.ts";
import { type Decimal, factorOf, scaled, splitUnit, toDegrees, toNumber } from "./numbers.ts";
import { isBlank, personFinder, type Row, totalFinder } from "./skipped_rows.ts";
import { toSeconds } from "./times.ts";

/** A table of any format. */
export interface Table {
  header: readonly string[];
  columns: Columns;
  counts: Source["counts"];
  decimal?: Decimal;
  rows(): AsyncIterable<Row[]> | Iterable<Row[]>;
}

const HARDWARE: Record<string, Domain> = {
  cpus: "positiveCount",
  cpuHz: "positive",
  capacity: "count",
  localHz: "positive",
  cycles: "positive",
  deadline: "positive",
  weight: "positive",
};

/** A table as a source of sites or vehicles. */
export function fromTable(table: Table, reading: Reading): Source {
  const { columns, header } = table;
  const ordered = squeeze(columns.time?.name ?? "") === "timesteptime";
  const source: Source = {
    name: reading.name,
    counts: table.counts,
    units: columns.lat ? "degrees" : columns.x!.factor ? "metres" : undefined,
    ordered,
    fields: Object.fromEntries(Object.entries(columns).map(([field, one]) => [field, one!.name])),
    async *entries() {
      const toEntry = entryReader(table, reading), isTotal = totalFinder(reading);
      const findPersons = personFinder(header, reading);
      for await (const rows of table.rows()) {
        const isPerson = reading.role === "vehicle" ? findPersons(rows) : undefined;
        const entries: Entry[] = [];
        for (const row of rows) {
          try {
            const entry = toEntry(row);
            if (entry && isPerson?.(row)) entry.x = NaN;
            if (entry && !isTotal(row, entry.x)) entries.push(entry);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            yield entries;
            throw reworded(error, `${placeOf(source, row.at)}, ${error.message}`);
          }
        }
        yield entries;
      }
    },
  };
  return source;
}

function entryReader(
  { columns, decimal }: Table,
  reading: Reading,
): (row: Row) => Entry | undefined {
  const { options, role } = reading;
  const [east, north] = columns.lat ? ["lon", "lat"] : ["x", "y"];
  const hardware = Object.keys(HARDWARE).filter((field) => columns[field]);
  const unit = options.timeUnit ? factorOf(options.timeUnit, "time") : columns.time?.factor;
  const style = { unit, decimal, dateOrder: options.dateOrder };
  let cells: readonly unknown[], field: string, lastTime: unknown, seconds = 0;
  const cell = (name: string): unknown => cells[columns[field = name]?.index ?? -1];

  function number(name: string): number {
    const value = cell(name);
    let amount = typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;
    let factor = columns[name]!.factor;
    if (typeof value === "string" && value.length < 100) {
      const [digits, own] = splitUnit(value, MEASURES[name] ?? "none");
      factor = own ?? factor;
      amount = name === "lat" || name === "lon"
        ? toDegrees(value, name === "lat" ? "NS" : "EW")
        : toNumber(digits, decimal);
    }
    if (!Number.isFinite(amount)) throw new InputError(`expected a number, found ${show(value)}.`);
    if (MEASURES[name] !== "frequency") return scaled(amount, factor ?? 1);
    if ((factor ?? 1) === 1) factor = factorOf(options.frequencyUnit ?? "Hz", "frequency");
    const hertz = scaled(amount, factor!);
    if (hertz <= 0 || (hertz >= 1e7 && hertz < 1e14)) return hertz;
    throw new OptionError(
      `${hertz} Hz is no CPU's frequency. Give --frequency-unit GHz, MHz or Hz, or ` +
        `--${role}-columns ${name}=none if the column is about the radio.`,
      ["frequencyUnit", `${role}Columns`],
    );
  }

  function time(): number {
    const date = cell("date");
    let value = cell("time");
    if (value instanceof Date) return +value / 1000;
    if (typeof value === "string" && /^\d+:/.test(value) && !isBlank(date)) {
      value = `${date instanceof Date ? date.toISOString().slice(0, 10) : date} ${value}`;
    }
    if (value !== lastTime || isBlank(value)) {
      const given = typeof value === "number" ? value : String(value ?? "").slice(0, 100);
      seconds = toSeconds(given, style);
    }
    lastTime = value;
    return seconds;
  }

  function id(): string {
    const value = cell("id");
    const text = isBlank(value) || typeof value === "object" ? "" : cleanId(String(value));
    if (text === "") {
      throw new OptionError(`expected an id. To go without ids, give --${role}-columns id=none.`, [
        `${role}Columns`,
      ]);
    }
    if (!reading.doubtfulEncoding || !/[^\0-~]/.test(text)) return text;
    throw new OptionError(
      `the file is not UTF-8, and its encoding is unclear. If ${show(text)} reads right, give ` +
        `--encoding ${reading.doubtfulEncoding}; or else one such as windows-1251, gbk or euc-kr.`,
      ["encoding"],
    );
  }

  return (row) => {
    ({ cells } = row);
    if (cells.every(isBlank)) return undefined;
    try {
      const entry: Entry = { x: NaN, y: NaN, at: row.at, time: columns.time && time() };
      if (columns.time && [east, north, "id"].every((name) => isBlank(cell(name)))) return entry;
      entry.x = number(east);
      entry.y = number(north);
      if (columns.id) entry.id = id();
      for (const name of hardware) {
        if (isBlank(cell(name)) || /^(n\/?a|nan|null|none|-)$/i.test(String(cell(name)))) continue;
        entry[name as "cpus"] = checkNumber(name, number(name), HARDWARE[name]);
      }
      return entry;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cause = error.message.replace(`${field}: `, "");
      throw reworded(error, `column ${show(columns[field]!.name)}: ${cause}`);
    }
  };
}
