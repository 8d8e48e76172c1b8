/** How much more the search may do: an amount of work, which is repeatable, and a time. */
export class Budget {
  #work: number;
  #deadline: number;

  constructor(work: number, seconds: number) {
    this.#work = work;
    this.#deadline = performance.now() + 1000 * seconds;
  }

  /** Counts work, in bids looked at. */
  spend = (work: number): void => {
    this.#work -= work;
  };

  /** Whether it is time to stop. Once true, it stays true. */
  expired = (): boolean =>
    this.#work <= 0 || (this.#deadline < Infinity && performance.now() >= this.#deadline);
}
