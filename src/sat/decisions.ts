/**
 * What to try next: the variable most active in recent conflicts (Chaff's VSIDS), with the value it
 * had last (Pipatsrisawat and Darwiche, "A Lightweight Component Caching Scheme for Satisfiability
 * Solvers"). A local query starts on buckets, as most end before a heap would have paid for itself.
 */
import { grown } from './growth.ts';
import { NEVER, type SatLiteral } from './literal.ts';
import { type Activity, Buckets, Heap, NO_VARIABLE } from './queues.ts';
import type { Scope } from './scope.ts';
import { type Trail, UNSET } from './trail.ts';

/** Small queries have a conflict or two each, and need a longer memory. */
const DECAY = { heap: 0.9, buckets: 0.95 };
const LARGEST_INCREMENT = 1e100;

export class Decisions implements Activity {
  scores = new Float64Array(0);
  increment = 1;
  /** The last value of each variable. */
  phases = new Uint8Array(0);
  private readonly heap = new Heap(this);
  private readonly buckets = new Buckets(this);
  /** False while a local query is still small. */
  usesHeap = true;
  /** Undefined when every variable is to be decided. */
  private scope: Scope | undefined;
  /** The queue is filled at the first decision, which many queries never come to. */
  private isFilled = false;
  private variableCount = 0;

  constructor(private readonly trail: Trail) {}

  reserve(variables: number): void {
    this.scores = grown(this.scores, variables);
    this.phases = grown(this.phases, variables);
    this.heap.reserve(variables);
    this.buckets.reserve(variables);
  }

  begin(variableCount: number, scope: Scope | undefined): void {
    if (scope || this.scope) this.empty();
    else if (this.isFilled) for (let added = this.variableCount; added < variableCount; added++) this.push(added);
    this.scope = scope;
    this.usesHeap = scope === undefined;
    this.variableCount = variableCount;
  }

  /** For a query that has turned out to be hard. */
  switchToHeap(): void {
    if (this.usesHeap) return;
    this.empty();
    this.usesHeap = true;
  }

  /** The literal to make true, or `NEVER` when nothing is left to decide. */
  next(): SatLiteral {
    if (!this.isFilled) this.fill();
    const { values } = this.trail;
    for (;;) {
      const variable = this.usesHeap ? this.heap.pop() : this.buckets.pop();
      if (variable === NO_VARIABLE) return NEVER;
      if (values[2 * variable] === UNSET) return 2 * variable + (this.phases[variable] ^ 1);
    }
  }

  /** For a restart: the levels whose decisions would only be made again (van der Tak et al., "Reusing the Assignment Trail"). */
  levelToKeep(least: number): number {
    const { trail, scores } = this;
    if (!this.usesHeap || trail.level <= least) return least;
    const rival = this.next() >> 1;
    if (rival === NO_VARIABLE) return least;
    this.push(rival);
    let level = least;
    while (level < trail.level && scores[trail.literals[trail.levelStarts[level]] >> 1] > scores[rival]) level++;
    return level;
  }

  backtrack(level: number): void {
    const { trail } = this;
    if (level >= trail.level) return;
    if (this.isFilled)
      for (let at = trail.levelStarts[level]; at < trail.length; at++) this.push(trail.literals[at] >> 1);
    trail.backtrack(level, this.phases);
  }

  /** Undoes all decisions at the end of a query. */
  end(): void {
    if (this.scope) this.empty();
    this.backtrack(0);
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.usesHeap) this.heap.raise(variable);
  }

  /** Ages all scores, by making later conflicts count for more. */
  decay(): void {
    this.increment /= this.usesHeap ? DECAY.heap : DECAY.buckets;
    if (this.increment < LARGEST_INCREMENT) return;
    for (let variable = 0; variable < this.variableCount; variable++) this.scores[variable] /= this.increment;
    this.increment = 1;
  }

  private push(variable: number): void {
    if (this.usesHeap) this.heap.push(variable);
    else this.buckets.push(variable);
  }

  private fill(): void {
    const { scope } = this;
    const { values } = this.trail;
    const count = scope ? scope.size : this.variableCount;
    for (let at = 0; at < count; at++) {
      const variable = scope ? scope.variables[at] : at;
      if (values[2 * variable] === UNSET) this.push(variable);
    }
    this.trail.ticks += count;
    this.isFilled = true;
  }

  private empty(): void {
    if (!this.isFilled) return;
    this.heap.clear();
    this.buckets.clear();
    this.isFilled = false;
  }
}
