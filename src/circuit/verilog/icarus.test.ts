import { expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { compareWithIcarus, icarusPath } from '../../testing/verilog-soak/compare.ts';
import { randomDesign } from '../../testing/verilog-soak/designs.ts';

test.runIf(icarusPath)(
  'random designs give every bit that Icarus Verilog does, and both values for its x',
  async () => {
    const { disagreements, designs, bits, unknownBits } = await compareWithIcarus(range(50).map(randomDesign));
    expect(disagreements).toEqual([]);
    expect(designs).toBeGreaterThan(45);
    expect(unknownBits).toBeGreaterThan(0);
    expect(unknownBits).toBeLessThan(bits / 5);
  },
);
