/**
 * Exact three-valued equivalence of circuits with feedback, by the subset construction. After some inputs, all that
 * is known of a circuit is the set of states that it may be in, and that set decides whether an output is 0, 1 or ⊥.
 * The pairs of such sets are searched breadth first. Sets are BDDs, and inputs with the same effect are taken together.
 */
import { type Bdd, FALSE, not, TRUE } from '../bdd/edge.ts';
import type { Comparison } from '../circuit/product.ts';
import type { Environment } from '../machine/environment.ts';
import { Machine } from '../machine/machine.ts';
import { nextVariable, presentVariable } from '../machine/variables.ts';
import type { Random } from '../support/random.ts';
import { observedLatches } from './exposure.ts';

interface Knowledge {
  /** For each circuit, the states that it may be in. */
  readonly sets: readonly Bdd[];
  readonly from?: Knowledge;
  /** What led here from `from`. */
  readonly input?: Uint8Array;
}

/**
 * A shortest sequence of inputs after which an output differs, ⊥ included, if there is one; and how many pairs of sets
 * were met on the way.
 */
export function distinguishingInputs(
  environment: Environment,
  comparison: Comparison,
  random: Random,
): { inputs?: Uint8Array[]; pairs: number } {
  const { circuit, budget } = environment;
  const observed = observedLatches(circuit, comparison);
  const machine = new Machine(environment, { latches: observed });
  try {
    const { bdd, inputVariables } = machine;
    const sides = [0, 1].map((side) => {
      const latches = observed.filter((latch) => Number(latch >= comparison.firstLatches) === side);
      const nexts = machine.functionsOf(latches.map((latch) => circuit.latches[latch].next));
      return {
        outputs: machine.functionsOf(comparison.outputs.map((pair) => pair[side])),
        steps: latches.map((latch, at) => bdd.xnor(bdd.variable(nextVariable(latch)), nexts[at])),
        present: bdd.cube(latches.map(presentVariable)),
        next: bdd.cube(latches.map(nextVariable)),
        toPresent: new Map(latches.map((latch) => [nextVariable(latch), presentVariable(latch)])),
      };
    });
    const relations = sides.map(({ steps }) => bdd.build(() => bdd.andAll(steps)));

    /** The inputs under which one circuit can give an output a value that the other cannot. */
    const mismatches = ({ sets }: Knowledge): Bdd =>
      bdd.fold(comparison.outputs.keys(), FALSE, (found, output) => {
        const [[lowA, highA], [lowB, highB]] = sides.map(({ outputs, present }, side) =>
          [not(outputs[output]), outputs[output]].map((value) => bdd.andExists(sets[side], value, present)),
        );
        return bdd.orAll([found, bdd.xor(lowA, lowB), bdd.xor(highA, highB)]);
      });

    const met = new Map<string, Knowledge>([[`${TRUE},${TRUE}`, { sets: [TRUE, TRUE] }]]);
    const expand = (from: Knowledge): void => {
      const images = sides.map(({ present }, side) => bdd.andExists(from.sets[side], relations[side], present));
      const left = bdd.hold(TRUE);
      while (left.value !== FALSE) {
        budget.check();
        bdd.scope(() => {
          const input = bdd.sample(left.value, inputVariables, random);
          const successors = images.map((image) => bdd.constrain(image, bdd.assignment(inputVariables, input)));
          const otherEffects = sides.map(({ next }, side) => bdd.exists(bdd.xor(images[side], successors[side]), next));
          left.value = bdd.and(left.value, bdd.orAll(otherEffects));
          const sets = sides.map(({ toPresent }, side) => bdd.rename(successors[side], toPresent));
          if (!met.has(sets.join()))
            met.set(sets.join(), { sets: sets.map((set) => bdd.hold(set).value), from, input });
        });
      }
      left.release();
    };

    for (const knowledge of met.values()) {
      const last = bdd.scope(() => {
        const inputs = mismatches(knowledge);
        return inputs === FALSE ? undefined : bdd.sample(inputs, inputVariables, random);
      });
      if (last) return { inputs: [...inputsTo(knowledge), last], pairs: met.size };
      bdd.scope(() => expand(knowledge));
    }
    return { pairs: met.size };
  } finally {
    machine.dispose();
  }
}

function inputsTo(knowledge: Knowledge): Uint8Array[] {
  const inputs: Uint8Array[] = [];
  for (let at: Knowledge | undefined = knowledge; at?.input; at = at.from) inputs.push(at.input);
  return inputs.reverse();
}
