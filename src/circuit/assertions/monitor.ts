/**
 * An assertion as gates and latches beside the design. A safety property gets a deterministic monitor where that is small.
 * Any other follows one run of its automaton, whose choices are inputs, with the breakpoints of Miyano and Hayashi
 * ("Alternating Finite Automata on ω-Words") to see that no strong obligation is put off for ever.
 */
import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import type { UniqueNames } from '../unique-names.ts';
import { type Assertion, watchedBy } from './assertion.ts';
import { type Automaton, automatonOf, type Demand, isSafety } from './automaton.ts';
import { type Deterministic, determinise } from './determinise.ts';
import type { Test } from './sequences.ts';

/** What a demand comes to in the present cycle, once its choices are made. */
interface Effect {
  readonly fails: Literal;
  /** By state, when it is demanded of the next cycle. */
  readonly next: ReadonlyMap<number, Literal>;
}

/** A run of an automaton, as of the present cycle. */
interface Run {
  readonly fails: Literal;
  readonly wasPending: Literal;
  readonly staysPending: Literal;
  /** True again and again, unless a strong obligation is put off for ever. */
  breakpoint(): Literal;
}

export class Monitor {
  /** The names of the inputs and latches that it has added. */
  readonly leaves: string[] = [];
  private readonly tick: Literal;
  private readonly disabled: Literal;
  /** The conditions of this cycle count. */
  private readonly acts: Literal;
  private readonly effects = new Map<Demand, Effect>();

  constructor(
    private readonly builder: CircuitBuilder,
    private readonly names: UniqueNames,
    private readonly assertion: Assertion<Literal>,
  ) {
    this.tick = assertion.tick ?? HIGH;
    this.disabled = assertion.disable ?? LOW;
    this.acts = builder.and(this.tick, negate(this.disabled));
  }

  /** Adds the property, constraint or cover, and gives the automaton that it watches. */
  build(): Automaton {
    const { builder, assertion } = this;
    const { name, role, position, ranges } = assertion;
    const automaton = automatonOf(watchedBy(assertion), ranges);
    const failsFinitely = role === 'cover' || isSafety(automaton);
    const deterministic = failsFinitely ? determinise(automaton) : undefined;
    const begins = this.begins();
    if (deterministic) {
      const fails = this.followAll(deterministic, begins);
      builder[role](name, role === 'constraint' ? negate(fails) : fails, position);
    } else if (role === 'constraint') {
      const run = this.run(automaton, begins);
      if (run.fails !== LOW) builder.constraint(name, negate(run.fails), position);
      if (!failsFinitely) builder.fairness(name, run.breakpoint(), position);
    } else this.refuteOne(automatonOf({ op: 'not', operand: watchedBy(assertion) }, ranges), begins, failsFinitely);
    return automaton;
  }

  private begins(): Literal {
    const { enable = HIGH, isInitial } = this.assertion;
    return isInitial ? this.builder.and(enable, negate(this.once('ticked', this.tick))) : enable;
  }

  /** True where some attempt fails. */
  private followAll({ clauseCount, transitions }: Deterministic, begins: Literal): Literal {
    const { builder } = this;
    const latches = Array.from({ length: clauseCount }, () => this.latch('pending'));
    const arrivals = latches.map((): Literal[] => []);
    const failures: Literal[] = [];
    for (const { from, tests, to } of transitions) {
      const taken = builder.andAll([
        from === undefined ? begins : latches[from],
        ...tests.map((test) => this.passes(test)),
      ]);
      (to === undefined ? failures : arrivals[to]).push(taken);
    }
    for (const [at, latch] of latches.entries()) this.advance(latch, latch, builder.orAll(arrivals[at]));
    return builder.and(this.acts, builder.orAll(failures));
  }

  /** An input picks one attempt, and the automaton of the negation runs from there. A wrong guess refutes nothing. */
  private refuteOne(negation: Automaton, begins: Literal, failsFinitely: boolean): void {
    const { builder } = this;
    const { name, role, position } = this.assertion;
    const pick = builder.andAll([this.input('pick'), begins, this.acts]);
    const wasPicked = this.once('picked', pick);
    const run = this.run(negation, builder.and(pick, negate(wasPicked)));
    const isLost = builder.or(run.fails, builder.and(this.disabled, run.wasPending));
    const isOn = builder.andAll([builder.or(wasPicked, pick), negate(isLost), negate(this.once('lost', isLost))]);
    if (failsFinitely) builder[role](name, builder.and(isOn, negate(run.staysPending)), position);
    else builder.justice(name, [builder.and(isOn, run.breakpoint())], position);
  }

  private run({ start, states }: Automaton, begins: Literal): Run {
    const { builder } = this;
    const arrivalsFrom = (sources: readonly { demand: Demand; isActive: Literal }[]): Effect =>
      this.joint(sources.map(({ demand, isActive }) => this.when(isActive, this.effectOf(demand))));
    const pending = states.map(({ demand }) => ({ demand, isActive: this.latch('pending') }));
    const { fails, next } = arrivalsFrom([{ demand: start, isActive: begins }, ...pending]);
    const stays = pending.map(({ isActive }, state) => this.advance(isActive, isActive, next.get(state) ?? LOW));
    return {
      fails: builder.and(this.acts, fails),
      wasPending: builder.orAll(pending.map(({ isActive }) => isActive)),
      staysPending: builder.orAll(stays),
      breakpoint: () => {
        const strong = states.flatMap(({ isStrong }, state) => (isStrong ? { state, latch: this.latch('owed') } : []));
        const isClear = builder.andAll(strong.map(({ latch }) => negate(latch)));
        const owed = strong.map(({ state, latch }) => ({
          demand: states[state].demand,
          isActive: builder.mux(isClear, pending[state].isActive, latch),
        }));
        const still = arrivalsFrom(owed).next;
        for (const [at, { state, latch }] of strong.entries())
          this.advance(latch, owed[at].isActive, still.get(state) ?? LOW);
        return isClear;
      },
    };
  }

  private effectOf(demand: Demand): Effect {
    if (typeof demand === 'boolean') return { fails: demand ? LOW : HIGH, next: new Map() };
    if (demand.op === 'test') return { fails: negate(this.passes(demand)), next: new Map() };
    if (demand.op === 'next') return { fails: LOW, next: new Map([[demand.state, HIGH]]) };
    let effect = this.effects.get(demand);
    if (!effect) {
      const parts = demand.parts.map((part) => this.effectOf(part));
      effect = demand.op === 'and' ? this.joint(parts) : this.chosen(parts);
      this.effects.set(demand, effect);
    }
    return effect;
  }

  /** A part that is met in this very cycle is always the best choice. Among the others, inputs choose. */
  private chosen(parts: readonly Effect[]): Effect {
    const { builder } = this;
    const later = parts.filter(({ next }) => next.size > 0);
    let isOpen = builder.andAll(parts.filter(({ next }) => next.size === 0).map(({ fails }) => fails));
    if (later.length === 0) return { fails: isOpen, next: new Map() };
    return this.joint(
      later.map((part, at) => {
        const takes = at === later.length - 1 ? isOpen : builder.and(isOpen, this.input('choice'));
        isOpen = builder.and(isOpen, negate(takes));
        return this.when(takes, part);
      }),
    );
  }

  private joint(parts: readonly Effect[]): Effect {
    const next = new Map<number, Literal>();
    for (const part of parts)
      for (const [state, literal] of part.next) next.set(state, this.builder.or(next.get(state) ?? LOW, literal));
    return { fails: this.builder.orAll(parts.map(({ fails }) => fails)), next };
  }

  private when(condition: Literal, { fails, next }: Effect): Effect {
    const only = (literal: Literal): Literal => this.builder.and(condition, literal);
    return { fails: only(fails), next: new Map(Array.from(next, ([state, literal]) => [state, only(literal)])) };
  }

  private passes({ index, isNegated }: Test): Literal {
    const { signal } = this.assertion.conditions[index];
    return isNegated ? negate(signal) : signal;
  }

  /** Gives the latch's next value. */
  private advance(latch: Literal, betweenTicks: Literal, atTick: Literal): Literal {
    const next = this.builder.and(negate(this.disabled), this.builder.mux(this.tick, atTick, betweenTicks));
    this.builder.setNext(latch, next);
    return next;
  }

  /** Whether the literal was true in some earlier cycle. */
  private once(stem: string, literal: Literal): Literal {
    const latch = this.latch(stem);
    this.builder.setNext(latch, this.builder.or(latch, literal));
    return latch;
  }

  private latch(stem: string): Literal {
    return this.builder.latch(this.nameFor(stem), 0, { position: this.assertion.position });
  }

  private input(stem: string): Literal {
    return this.builder.input(this.nameFor(stem), this.assertion.position);
  }

  private nameFor(stem: string): string {
    const name = this.names.claim(`${this.assertion.name}$${stem}${this.leaves.length}`);
    this.leaves.push(name);
    return name;
  }
}
