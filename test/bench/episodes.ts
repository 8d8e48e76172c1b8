import { floor } from "../../lib/simulation/floor/floor.ts";
import { simulate } from "../../lib/simulation/simulate.ts";
import { roadEpisode } from "../simulation/support.ts";
import { timed, typical } from "./timing.ts";

/** 100 vehicles on the highway with Poisson arrivals, for 30 s and for 300 s. */
export default function () {
  return [1.67, 3].flatMap((rate) => {
    const [short, long] = [30, 300].map((duration) =>
      roadEpisode({ rate, duration, arrivals: "poisson" })
    );
    const parts = { "The floor": floor, "The simulation": (one) => simulate(one, "earliest") };
    return Object.entries(parts).flatMap(([name, run]) => {
      // A short simulation is too quick to time alone: it would often escape the garbage collector.
      const repeats = run === floor ? 1 : 10;
      const seconds = typical(() =>
        timed(() => Array.from({ length: repeats }, () => run(short)))
      ) / repeats;
      const growth = Math.min(timed(() => run(long)), timed(() => run(long))) / seconds;
      const target = run === floor ? { target: "about 1", met: seconds <= 1.5 } : {};
      return [
        {
          measure: `${name} of 30 s, at ${rate} tasks a second`,
          value: seconds,
          unit: "s",
          ...target,
        },
        {
          measure: `${name} of ten times the episode, at ${rate}`,
          value: growth,
          unit: "×",
          target: "about 10",
          met: growth <= 15,
        },
      ];
    });
  });
}
