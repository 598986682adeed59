/**
 * How a strategy uses several workers. It hires an assistant for a seat, and calls its methods with
 * plain data. Seat 0 is the strategy's own thread, so the same code serves any number of workers.
 */
import type { Workplace } from '../machine/workplace.ts';

/** A kind of assistant. A strategy lists its roles, so that another worker can find them by id. */
export interface Role<Setup = never, Methods extends object = object> {
  readonly id: string;
  start(workplace: Workplace, setup: Setup): Methods;
}

export type Assistant<Methods> = {
  readonly [Name in keyof Methods]: Methods[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export interface Crew {
  /** The number of seats. The memory limit is divided among them once a second seat is used. */
  readonly size: number;
  /**
   * Calls to different seats that are made in one turn run side by side. A call rejects with `Interrupted`
   * when its worker meets a limit or dies. Assistants last until the run ends.
   */
  hire<Setup, Methods extends object>(
    role: Role<Setup, Methods>,
    seat: number,
    setup: Setup,
  ): Promise<Assistant<Methods>>;
}

/** A crew whose seats are all on this thread and take turns. */
export function localCrew(workplace: Workplace, size = 1): Crew {
  return {
    size,
    async hire(role, _seat, setup) {
      const methods = role.start(workplace, setup);
      return assistantCalling(async (name, args) => {
        // Lets the calls to other threads go out before this one takes the thread.
        await undefined;
        return invoke(methods, name, args);
      });
    },
  };
}

export function invoke(methods: object, name: string, args: unknown[]): unknown {
  return Reflect.apply(Reflect.get(methods, name), methods, args);
}

export function assistantCalling<Methods>(
  call: (name: string, args: unknown[]) => Promise<unknown>,
): Assistant<Methods> {
  // With a `then`, awaiting the assistant would be taken for a call to it.
  const get = (_: object, name: string): unknown =>
    name === 'then' ? undefined : (...args: unknown[]) => call(name, args);
  return new Proxy({}, { get }) as Assistant<Methods>;
}
