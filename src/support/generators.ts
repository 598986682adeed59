/** What `for … of` cannot do, as it drops a generator's result. */

/** Runs a generator to its end, with nobody looking at what it yields. */
export function resultOf<Result>(generator: Generator<unknown, Result>): Result {
  for (let next = generator.next(); ; next = generator.next()) if (next.done) return next.value;
}

export async function finalValueOf<Result>(generator: AsyncGenerator<unknown, Result>): Promise<Result> {
  for (let next = await generator.next(); ; next = await generator.next()) if (next.done) return next.value;
}

/** Yields each item changed, and returns the result as it is. */
export function* mapYields<From, To, Result>(
  generator: Generator<From, Result>,
  change: (item: From) => To,
): Generator<To, Result> {
  for (let next = generator.next(); ; next = generator.next()) {
    if (next.done) return next.value;
    yield change(next.value);
  }
}
