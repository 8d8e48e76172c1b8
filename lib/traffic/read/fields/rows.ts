import { checkNumber } from "../../../base/checks.ts";
import { InputError, show } from "../../../base/errors.ts";
import { OptionError, reworded } from "../errors.ts";
import { cleanId, type Entry, placeOf, type Reading, type Source } from "../source.ts";
import type { Columns } from "./columns.ts";
import { midnightWatcher } from "./midnight.ts";
import { HARDWARE, MEASURES } from "./names.ts";
import { type Decimal, factorOf, scaled, splitUnit, toDegrees, toNumber } from "./numbers.ts";
import { toPoint, WGS84 } from "./points.ts";
import { questionColumns } from "./questions.ts";
import { isBlank, isMissing, personFinder, type Row, textOf, totalFinder } from "./skipped_rows.ts";
import { type ColumnStyle, isSumoTime, timeReader, timeStyle } from "./time_column.ts";

/** A table of any format. */
export interface Table {
  header: readonly string[];
  columns: Columns;
  counts: Source["counts"];
  decimal?: Decimal;
  /** The code of the coordinate system that its column of points names. */
  epsg?: number;
  rows(): AsyncIterable<Row[]> | Iterable<Row[]>;
}

/** A table as a source of sites or vehicles. `sample` is its first rows, with every column. */
export function fromTable(table: Table, sample: readonly Row[], reading: Reading): Source {
  const { columns } = table, { time, point } = columns;
  const srid = point &&
    sample.map(({ cells }) => /^SRID=([1-9]\d*);/i.exec(textOf(cells[point.index]))).find(Boolean);
  const epsg = srid ? Number(srid[1]) : table.epsg;
  questionColumns({ ...table, epsg }, sample, reading);
  const simulated = isSumoTime(time);
  const style = time && timeStyle(table, sample.map(({ cells }) => cells[time.index]), reading);
  return asSource(table, style ?? { assumesSeconds: false }, reading, {
    name: reading.name,
    counts: table.counts,
    units: columns.lat || epsg === WGS84 ? "degrees" : columns.x?.factor ? "metres" : undefined,
    ordered: simulated,
    simulated,
    assumesSeconds: style?.assumesSeconds,
    fields: Object.fromEntries(Object.entries(columns).map(([field, one]) => [field, one!.name])),
  });
}

/** Apart from {@link fromTable}, so that a source does not keep its sample in memory. */
function asSource(
  table: Table,
  style: ColumnStyle,
  reading: Reading,
  facts: Omit<Source, "entries">,
): Source {
  let persons: ReturnType<typeof personFinder> | undefined;
  const source: Source = {
    ...facts,
    async *entries() {
      const toEntry = entryReader(table, style, reading), totals = totalFinder(table, reading);
      if (reading.role === "vehicle") persons ??= personFinder(table, !!facts.simulated, reading);
      const isPerson = await persons;
      for await (const rows of table.rows()) {
        const entries: Entry[] = [];
        for (const row of rows) {
          if (row.cells.every(isBlank) || totals.lacksValue(row)) continue;
          try {
            const entry = toEntry(row);
            if (isPerson?.(row)) entries.push({ x: NaN, y: NaN, at: row.at, time: entry.time });
            else if (!totals.addsUp(row, entry.x)) entries.push(entry);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            yield entries;
            throw reworded(error, `${placeOf(source, row)}, ${error.message}`);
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
  style: ColumnStyle,
  reading: Reading,
): (row: Row) => Entry {
  const { options, role } = reading;
  const position = columns.point ? ["point"] : columns.lat ? ["lon", "lat"] : ["x", "y"];
  const hardware = Object.keys(HARDWARE).filter((field) => columns[field]);
  const readTime = timeReader(style), passMidnight = midnightWatcher(options, style.assumesSeconds);
  let cells: readonly unknown[], field: string;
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
    if (!Number.isFinite(amount)) {
      const hint = name in HARDWARE ? ` To ignore it, give --${role}-columns ${name}=none.` : "";
      const mends = hint ? [`${role}Columns`] as const : [];
      throw new OptionError(`expected a number, found ${show(value)}.${hint}`, mends);
    }
    if (MEASURES[name] !== "frequency") return scaled(amount, factor ?? 1);
    if ((factor ?? 1) === 1) factor = factorOf(options.frequencyUnit ?? "Hz", "frequency");
    else if (options.frequencyUnit) {
      reading.note("a frequency's own unit overrules --frequency-unit");
    }
    const hertz = scaled(amount, factor!), isBandwidth = name === "bandwidth";
    if (hertz <= 0 || (hertz >= (isBandwidth ? 1e3 : 1e7) && hertz < 1e14)) return hertz;
    throw new OptionError(
      `${hertz} Hz is no ${isBandwidth ? "bandwidth" : "CPU's frequency"}. Give --frequency-unit ` +
        `GHz, MHz or Hz, or --${role}-columns ${name}=none if the column is about something else.`,
      ["frequencyUnit", `${role}Columns`],
    );
  }

  function point(): readonly number[] {
    const found = toPoint(cell("point"));
    if (found && (role === "vehicle" || found.every(Number.isFinite))) return found;
    throw new InputError(`expected a point such as POINT(9.1 47.2), found ${show(cell("point"))}.`);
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

  function read(at: number): Entry {
    const date = columns.date && { cell: cell("date") };
    const entry: Entry = { x: NaN, y: NaN, at, time: columns.time && readTime(cell("time"), date) };
    const hasFix = role === "site" || !position.some((name) => isMissing(cell(name)));
    if (hasFix) [entry.x, entry.y] = columns.point ? point() : position.map(number);
    if (columns.id && (hasFix || !isBlank(cell("id")))) entry.id = id();
    if (entry.time !== undefined && !date) {
      field = "time";
      entry.time = passMidnight(entry.time, entry.id);
    }
    if (Number.isNaN(entry.x + entry.y)) {
      const isEmptyStep = isSumoTime(columns.time) && entry.id === undefined;
      if (!isEmptyStep) reading.note("a row without a position is left out", at);
      return { ...entry, x: NaN };
    }
    for (const name of hardware.filter((one) => !isMissing(cell(one)))) {
      entry[name as "cpus"] = checkNumber(name, number(name), HARDWARE[name]);
    }
    return entry;
  }

  return (row) => {
    ({ cells } = row);
    try {
      return read(row.at);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cause = error.message.replace(`${field}: `, "");
      throw reworded(error, `column ${show(columns[field]!.name)}: ${cause}`);
    }
  };
}
