import type { QueryInput, QueryName } from '../../engine/queries/all.ts';
import { sameInput } from './same-input.ts';
import { type QueryState, useQuery } from './use-query.ts';

/** Like `useQuery`, for answers that would mislead beside any other input: there is none while the next is awaited. */
export function useAnswer<Name extends QueryName>(
  name: Name,
  input: QueryInput<Name> | undefined,
  options?: { readonly lane?: string },
): QueryState<Name> {
  const state = useQuery(name, input, options);
  return sameInput(state.input, input) ? state : { isLoading: input !== undefined };
}
