import { checkBoolean, checkNumber, type Domain, isRecord } from "../base/checks.ts";
import { InputError, misspelling, show } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { checkFormat } from "../model/formats.ts";
import { checkList } from "../model/instance.ts";
import { checkKeys } from "../model/keys.ts";
import { checkKind } from "../model/kinds.ts";
import { type Episode, type EpisodeTask, executionAt, transferTime, weightOf } from "./episode.ts";

/** The keys of one kind of object: numbers that it must have, numbers that it may, and others. */
interface Shape {
  required: Readonly<Record<string, Domain>>;
  optional: Readonly<Record<string, Domain>>;
  others: readonly string[];
}

const POSITION = { x: "number", y: "number" } as const;
const VEHICLE: Shape = {
  required: { localHz: "positive" },
  optional: { ...POSITION, power: "nonNegative", capacitance: "nonNegative", weight: "positive" },
  others: ["id", "name", "energyPrice"],
};
const RSU: Shape = {
  required: { cpus: "positiveCount", cpuHz: "positive" },
  optional: { ...POSITION, capacity: "count", latency: "nonNegative" },
  others: ["id", "name", "cloud", "queue", "channels"],
};
const TASK: Shape = {
  required: { vehicle: "count", time: "nonNegative", cycles: "positive", deadline: "positive" },
  optional: { ...POSITION, weight: "positive" },
  others: ["id", "name", "kind", "links"],
};
const LINK: Shape = { required: { rsu: "count", uplink: "nonNegative" }, optional: {}, others: [] };
const KEYS = ["format", "vehicles", "rsus", "tasks", "slot", "warmUp"];
const NOTES = ["id", "name", "expected"];

/** The models of `instance/2` that are not simulated: the one value allowed, and the reason. */
const NOT_SIMULATED: Record<string, [allowed: unknown, reason: string]> = {
  queue: ["paper", "an RSU runs each task to its end, in order of arrival"],
  channels: [undefined, "uploads never slow each other down"],
  energyPrice: [0, "energy is measured, but has no price"],
};

/** Beyond this many seconds, a sum of times loses microseconds. */
const LATEST = 1e10;

/** Returns `value` if it is a valid episode, and otherwise throws an error that names the field. */
export function checkEpisode(value: unknown): Episode {
  if (!isRecord(value)) throw new InputError(`expected an episode object, found ${show(value)}.`);
  if (typeof value.generate === "function") {
    throw new InputError("expected an episode, found a scenario. sampleEpisode draws one from it.");
  }
  checkFormat(value.format, "episode/1");
  checkSimulated(value);
  for (const key of Object.keys(value)) checkTopKey(key);
  for (const key of ["slot", "warmUp"]) {
    if (value[key] !== undefined) checkNumber(key, value[key], "nonNegative");
  }
  const episode = value as unknown as Episode;
  checkItems("vehicles", episode.vehicles, VEHICLE, checkSimulated);
  checkItems("rsus", episode.rsus, RSU, (rsu) => {
    checkSimulated(rsu);
    if (rsu.cloud !== undefined) checkBoolean("cloud", rsu.cloud);
  });
  checkItems("tasks", episode.tasks, TASK, (task, index) => checkTask(episode, task, index));
  return episode;
}

/** A key that is not the format's may be a note of the user's, or an option that does not exist. */
function checkTopKey(key: string): void {
  if (KEYS.includes(key) || NOTES.includes(key)) return;
  const meant = misspelling(key, KEYS) ?? KEYS.find((known) => key === `${known}s`);
  if (meant) throw new InputError(`${key}: it would have no effect. Did you mean "${meant}"?`);
  warn(`The key ${show(key)} of an episode has no effect. Only these do: ${KEYS.join(", ")}.`);
}

/** Throws if a vehicle or an RSU asks for a model that is not simulated. */
export function checkSimulated(item: object): void {
  for (const [key, [allowed, reason]] of Object.entries(NOT_SIMULATED)) {
    const found = Reflect.get(item, key);
    if (found === undefined || found === allowed) continue;
    throw new InputError(`${key}: ${show(found)} is not simulated. In an episode, ${reason}.`);
  }
}

function checkItems<Item>(
  list: string,
  items: readonly Item[],
  { required, optional, others }: Shape,
  checkMore: (item: Item, index: number) => void,
): void {
  let index = 0;
  checkList(list, items, (item) => {
    for (const key in item) {
      if (Object.hasOwn(required, key) || item[key] === undefined) continue;
      if (Object.hasOwn(optional, key)) checkNumber(key, item[key], optional[key]);
      else if (!others.includes(key)) {
        const known = [...Object.keys({ ...required, ...optional }), ...others];
        checkKeys({ [key]: item[key] }, known.filter((name) => !(name in NOT_SIMULATED)));
      }
    }
    for (const key in required) checkNumber(key, item[key], required[key]);
    checkMore(item as Item, index++);
  });
}

function checkTask(episode: Episode, task: EpisodeTask, index: number): void {
  const { vehicles, rsus, tasks } = episode;
  if (task.vehicle >= vehicles.length) {
    throw new InputError(
      `vehicle: there is no vehicle ${task.vehicle}; the episode has ${vehicles.length}.`,
    );
  }
  if (index > 0 && task.time < tasks[index - 1].time) {
    throw new InputError(
      `time: ${task.time} comes after ${tasks[index - 1].time}. Tasks must be in order of time.`,
    );
  }
  checkKind(task.kind);
  checkSeconds("time", task.time);
  checkSeconds("cycles", executionAt(episode, task, null));
  if (weightOf(episode, task) > 1e90) throw new InputError("weight: it is too large to compute.");
  checkItems("links", task.links, LINK, (link, at) => {
    if (link.rsu >= rsus.length) {
      throw new InputError(`rsu: there is no RSU ${link.rsu}; the episode has ${rsus.length}.`);
    }
    if (task.links.findIndex(({ rsu }) => rsu === link.rsu) < at) {
      throw new InputError(`rsu: the task has two links to RSU ${link.rsu}.`);
    }
    if (transferTime(episode, link) + executionAt(episode, task, link.rsu) < 1e100) return;
    throw new InputError("uplink: the delay over this link is too large to compute.");
  });
}

function checkSeconds(name: string, seconds: number): void {
  if (seconds <= LATEST) return;
  throw new InputError(`${name}: it comes to ${seconds} s, over the limit of 1e10 s.`);
}
