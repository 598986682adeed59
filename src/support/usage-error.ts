/** A request that cannot be carried out as asked. Its message is written for the user and shown as it is. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Also true of one that came from another thread, which keeps the name but not the class. */
export function isUsageError(error: unknown): error is UsageError {
  return error instanceof Error && error.name === 'UsageError';
}
