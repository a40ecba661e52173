import type { Terminal } from './output/terminal';

export const EXIT = { ok: 0, failed: 1, wrongCall: 2 };

export interface Command {
  /** One line, for the list of commands. */
  summary: string;
  help: string;
  /** Gives the exit status. */
  run(args: string[], terminal: Terminal): Promise<number>;
}

/** The command was called wrongly. Its message says how to call it. */
export class UsageError extends Error {}
