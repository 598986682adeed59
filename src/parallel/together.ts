/** Like `Promise.all`, but a failure waits for the rest, so that no worker is still busy when its table is freed. */
export async function together<Value>(calls: readonly (Promise<Value> | Value)[]): Promise<Value[]> {
  const outcomes = await Promise.allSettled(calls);
  return outcomes.map((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });
}
