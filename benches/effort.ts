/** How thorough a benchmark is. */
export interface Effort {
  /** The factor on every simulated duration. */
  length: number;
  /** How often a measurement is repeated. */
  repeats: number;
}

export const FULL: Effort = { length: 1, repeats: 5 };

/** Shows that every part works. Start-up dominates such short runs, so they say little. */
export const QUICK: Effort = { length: 0.1, repeats: 1 };
