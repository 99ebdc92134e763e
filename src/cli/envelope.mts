export interface Contents {
  readonly result?: object;
  readonly scanned?: number;
  readonly tracked?: number;
  readonly next?: readonly string[];
  readonly error?: { readonly code?: string; readonly message?: string; readonly suggestion?: string };
}

/** Golden Master's wrapper around the result of a tracking command. */
export const envelope = (
  operation: string,
  { result = {}, scanned = 0, tracked = 0, next, error }: Contents,
): object => ({
  operation,
  metadata: { timestamp: new Date().toISOString(), files_scanned: scanned, relationships_tracked: tracked },
  result,
  next_steps: next?.slice(0, 2) ?? [error?.suggestion || "Correct the input and run the command again."],
  ...(error && { error }),
});
