import { counted } from "../../base/format.ts";

/** Reports one case of something that was assumed or left out. `place` is where it stands. */
export type Tally = (place: string, text: string) => void;

/** What the user is told about the files. The files are read many times, and each case counts once. */
export class Notes {
  /** What was read, and how. */
  opening: string[] = [];
  summary = "";
  readonly #cases = new Map<string, { place: string; count: number }>();

  /** A counter for one pass through the files. */
  tally(): Tally {
    const counts = new Map<string, number>();
    return (place, text) => {
      const count = (counts.get(text) ?? 0) + 1, known = this.#cases.get(text) ?? { place, count };
      counts.set(text, count);
      known.count = Math.max(known.count, count);
      this.#cases.set(text, known);
    };
  }

  /** The opening, then for each kind of case its first place and a count of the rest, then the summary. */
  get lines(): string[] {
    const cases = [...this.#cases].map(([text, { place, count }]) =>
      `${place}${count > 1 ? ` and ${counted(count - 1)} more` : ""}: ${text}`
    );
    return [...this.opening, ...cases, this.summary];
  }
}
