const MAX_STEPS = 50_000_000;

export class TooManySteps extends Error {
  constructor() {
    super('Calculating this form takes more than 50,000,000 steps. Use fewer rows or simpler formulas.');
  }
}

/** Work is counted rather than timed, so a form that saves on one machine saves on all. */
export class StepCounter {
  private spent = 0;

  reset(): void {
    this.spent = 0;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent > MAX_STEPS) throw new TooManySteps();
  }

  spendOnText(text: string): void {
    this.spend(text.length >> 5);
  }

  /** Refuses now what `spend` would refuse later. */
  expect(steps: number): void {
    if (this.spent + steps > MAX_STEPS) throw new TooManySteps();
  }
}
