/** How long a question that has been overtaken may still take. Aborting at once would leave a view blank all through a run. */
const PATIENCE_MILLISECONDS = 300;

export type Outcome<Input, Output> = { readonly input: Input } & (
  | { readonly data: Output }
  | { readonly error: Error }
);

/** Asks one question at a time, and of those that came meanwhile only the last. */
export class LatestOnly<Input, Output> {
  private waiting?: Input;
  private asking?: AbortController;
  private patience?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly ask: (input: Input, signal: AbortSignal) => Promise<Output>,
    private readonly hear: (outcome: Outcome<Input, Output>) => void,
  ) {}

  want(input: Input): void {
    this.waiting = input;
    if (this.asking) this.patience ??= setTimeout(() => this.asking?.abort(), PATIENCE_MILLISECONDS);
    else void this.askWaiting();
  }

  cancel(): void {
    this.waiting = undefined;
    this.asking?.abort();
  }

  private async askWaiting(): Promise<void> {
    while (this.waiting !== undefined) {
      const input = this.waiting;
      this.waiting = undefined;
      this.asking = new AbortController();
      const { signal } = this.asking;
      const outcome = await this.ask(input, signal).then(
        (data) => ({ input, data }),
        (error: Error) => ({ input, error }),
      );
      clearTimeout(this.patience);
      this.patience = undefined;
      if (!signal.aborted) this.hear(outcome);
    }
    this.asking = undefined;
  }
}
