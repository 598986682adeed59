import { useEffect, useMemo, useState } from 'react';
import type { QueryInput, QueryName, QueryOutput } from '../../engine/queries/all.ts';
import { engine } from './engine.ts';
import { LatestOnly, type Outcome } from './latest-only.ts';
import { sameInput } from './same-input.ts';

export interface QueryState<Name extends QueryName> {
  /** The latest answer, which is kept while the next is on its way. */
  readonly data?: QueryOutput<Name>;
  /** The input that `data` answers. Read its circuit, not the present one, when drawing `data`. */
  readonly input?: QueryInput<Name>;
  readonly error?: Error;
  readonly isLoading: boolean;
}

/** Asks a worker, again whenever the input changes. Without an input there is no question and no answer. */
export function useQuery<Name extends QueryName>(
  name: Name,
  given: QueryInput<Name> | undefined,
  { lane }: { readonly lane?: string } = {},
): QueryState<Name> {
  const [kept, keep] = useState(given);
  const [outcome, setOutcome] = useState<Outcome<QueryInput<Name>, QueryOutput<Name>>>();
  const input = sameInput(kept, given) ? kept : given;
  if (input !== kept) {
    keep(input);
    if (given === undefined) setOutcome(undefined);
  }

  const questions = useMemo(
    () => new LatestOnly((asked: QueryInput<Name>, signal) => engine.query(name, asked, { lane, signal }), setOutcome),
    [name, lane],
  );
  useEffect(() => (input === undefined ? questions.cancel() : questions.want(input)), [questions, input]);
  useEffect(() => () => questions.cancel(), [questions]);

  return input === undefined ? { isLoading: false } : { ...outcome, isLoading: outcome?.input !== input };
}
