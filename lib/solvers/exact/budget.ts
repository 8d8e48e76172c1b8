/** How much more a search may do: an amount of work, which is repeatable, and a time. */
export class Budget {
  /** Work so far, in candidates looked at. */
  spent = 0;
  readonly #work: number;
  readonly #deadline: number;
  readonly #whole?: Budget;
  /** Called whenever the search asks whether to stop. It may throw. */
  checkpoint?: () => void;

  constructor(work: number, seconds: number, whole?: Budget) {
    this.#work = work;
    this.#deadline = performance.now() + 1000 * seconds;
    this.#whole = whole;
  }

  /** A share of this budget, which ends after `work`, or when this one does. */
  slice(work: number): Budget {
    return new Budget(work, Infinity, this);
  }

  /** Half of what is left of this budget. */
  half(): Budget {
    const seconds = (this.#deadline - performance.now()) / 1000;
    return new Budget((this.#work - this.spent) / 2, seconds / 2, this);
  }

  spend(work: number): void {
    this.spent += work;
    this.#whole?.spend(work);
  }

  /** Whether it is time to stop. Once true, it stays true. */
  expired(): boolean {
    this.checkpoint?.();
    return this.spent >= this.#work || (this.#whole?.expired() ?? false) ||
      (this.#deadline < Infinity && performance.now() >= this.#deadline);
  }
}
