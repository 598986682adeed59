import { range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';

/** With a few bytes dropped, changed or repeated. */
export function mutated(original: Uint8Array, random: Random): Uint8Array {
  const bytes = [...original];
  for (const _ of range(1 + random.below(3))) {
    const at = random.below(bytes.length);
    const elsewhere = random.below(bytes.length);
    random.pick([
      () => bytes.splice(at, 1 + random.below(6)),
      () => bytes.splice(at, 1, random.below(256)),
      () => bytes.splice(at, random.bit(), random.pick(Buffer.from('0123456789 \n\\#(),=.-'))),
      () => bytes.splice(at, 0, ...bytes.slice(elsewhere, elsewhere + random.below(25))),
      () => random.chance(0.3) && bytes.splice(at),
    ])();
  }
  return Uint8Array.from(bytes);
}
