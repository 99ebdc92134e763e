/** Something wrong with one file that does not stop the work on the others. */
export interface Problem {
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}

/** A request that cannot be carried out as given. Its message is written for the user. */
export class InputError extends Error {
  constructor(
    message: string,
    readonly code = "BAD_INPUT",
    readonly suggestion = "",
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const describeProblem = ({ file, line, message }: Problem): string =>
  `${file}${line ? `:${line}` : ""}: ${message}`;
