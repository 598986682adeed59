/** A proof may rest on properties that are proved before it or with it. Its certificate is then all of theirs together. */

import type { RelativeFinding } from '../../checking/goals.ts';
import { type Circuit, negate } from '../../circuit/circuit.ts';
import type { Finding, Invariant } from '../../evidence/finding.ts';

export class Proofs {
  /** By proved property: its own invariant if it has one, and what it rests on. */
  private readonly proofs = new Map<number, { invariant?: Invariant; lemmas: readonly number[] }>();

  /** Properties are the bad states of `circuit`. */
  constructor(private readonly circuit: Circuit) {}

  /** Takes in a proof, and gives it back with an invariant that needs no lemma, unless some part has none. */
  add({ lemmas = [], ...finding }: RelativeFinding & { verdict: 'holds' }): Finding {
    this.proofs.set(finding.property, { invariant: finding.invariant, lemmas });
    const needed = new Set([finding.property]);
    const [invariants, seen] = [new Set<Invariant>(), new Set<readonly number[]>()];
    for (const property of needed) {
      // One that is not here yet is proved by the same induction, with the same invariant and lemmas.
      const proof = this.proofs.get(property);
      if (!proof) continue;
      if (!proof.invariant) return { ...finding, invariant: undefined };
      invariants.add(proof.invariant);
      if (!seen.has(proof.lemmas)) for (const lemma of proof.lemmas) needed.add(lemma);
      seen.add(proof.lemmas);
    }
    needed.delete(finding.property);
    if (needed.size === 0) return finding;
    const parts = [...invariants].map(({ states }, at) => ({ name: `proof ${at + 1}`, set: states }));
    const netClauses = [
      ...Array.from(needed, (lemma) => [negate(this.circuit.bad[lemma].literal)]),
      ...[...invariants].flatMap((invariant) => invariant.netClauses ?? []),
    ];
    const states = parts.length === 1 ? parts[0].set : ({ kind: 'conjunction', parts } as const);
    return { ...finding, invariant: { states, netClauses } };
  }
}
