import type { Domain } from "../../../base/checks.ts";
import type { Reading } from "../source.ts";
import type { UNITS } from "./numbers.ts";

/** What each field measures. */
export const MEASURES: Record<string, keyof typeof UNITS> = {
  x: "length",
  y: "length",
  coverage: "length",
  time: "time",
  deadline: "time",
  cpuHz: "frequency",
  localHz: "frequency",
  bandwidth: "frequency",
  cycles: "work",
  dataBits: "data",
  power: "power",
};

/** The fields that take the place of a parameter, and the numbers that each may hold. */
export const HARDWARE: Record<string, Domain> = {
  cpus: "positiveCount",
  cpuHz: "positive",
  capacity: "count",
  coverage: "nonNegative",
  localHz: "positive",
  cycles: "positive",
  deadline: "positive",
  dataBits: "positive",
  power: "positive",
  bandwidth: "positive",
  weight: "positive",
};

/** The names of a column that counts the frames of a video. */
export const FRAME = "frames?(id|no|nr|num|number|index|idx)?";

const OWNER =
  "(site|rsu|station|cell|vehicle|veh|user|person|container|gps|pos|position|location)?";
const axis = (letter: string, side: string): string[] => [
  `vehicle${letter}`,
  `${OWNER}(coord|utm)?(${letter}|${side}ing|${side})(pos|position|coord|coordinate)?`,
  `(local|global)${letter}|${letter}(center|centre)`,
];
const POSITION = {
  lat: [
    `${OWNER}(lat|latitude|breitengrad|breite|latitud|latitudine)(wgs84|dd)?`,
    "vehiclepositionlatitude",
  ],
  lon: [
    `${OWNER}(lon|lng|long|longitude|langengrad|lange|longitud|longitudine)(wgs84|dd)?`,
    "vehiclepositionlongitude",
  ],
  x: axis("x", "east"),
  y: axis("y", "north"),
  point: [],
};
const FREQUENCY = "(cpu|clock)?(freq|frequency|clock|speed(?<=cpuspeed|clockspeed))([gm]?hz)?";

/**
 * Patterns for the names of each field's column. Names are compared in lower case, without anything
 * but letters and digits, and without a unit. Of several names of a field, the earlier pattern wins.
 */
export const NAMES: Record<Reading["role"], Record<string, string[]>> = {
  site: {
    id: [
      "(site|rsu|station|basestation|bs)id",
      "id",
      "(cell|tower|junction|node|server)id",
      "site|rsu|station",
      "(site)?name",
    ],
    ...POSITION,
    cpus: ["(n|num|numberof)?(cpus|cores|cpucores|vcpus)|(cpu|core)count", "cpu|k"],
    cpuHz: ["cpuhz", "cpu(freq|frequency)", `${FREQUENCY}|[gm]?hz|cpu[gm]hz`],
    capacity: ["(task)?capacity|maxtasks"],
    coverage: ["coverage(radius)?"],
  },
  vehicle: {
    id: [
      "(vehicle|veh|car|taxi|cab|bus|vehiclevehicle)id",
      "id",
      "(user|person|container|node|track|device|trip)id",
      "vehicle|veh|car|user",
      "name",
      "(vehicle|veh|car|taxi|cab|bus)(no|nr|num|number)|taxi|cab|driverid",
    ],
    time: [
      "timesteptime",
      "(sim|simulation|unix|gps)?time|timestamp|datetime|datatime",
      "t|ts|timestep|seconds|epoch|zeit|globaltime|vehicletimestamp",
      `step|${FRAME}|date`,
    ],
    date: ["date"],
    ...POSITION,
    localHz: ["localhz", `(local)?${FREQUENCY}|(local|cpu)?[gm]?hz`],
    cycles: ["(cpu)?cycles|workload"],
    deadline: ["deadline|tmax"],
    dataBits: ["databits"],
    bandwidth: ["bandwidth"],
    // A vehicle's "power" and "weight" are as likely its engine's and its mass: they must be named.
    power: ["(tx|transmit)power"],
    weight: [],
  },
};
