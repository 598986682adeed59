export const EXIT = { done: 0, fails: 1, badInput: 2, undecided: 3 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Bad input whose messages are already on stderr. */
export class Refused extends Error {}

/** The time limit came before there was anything to report. Its message is written for the user. */
export class OutOfTime extends Error {}
