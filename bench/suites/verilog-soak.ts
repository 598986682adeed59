/** Random Verilog designs against Icarus Verilog. `--only` picks batches by their first seed, and `--seconds` ends it early. */
import { range } from '../../src/support/numbers.ts';
import { compareWithIcarus, icarusPath } from '../../src/testing/verilog-soak/compare.ts';
import { randomDesign } from '../../src/testing/verilog-soak/designs.ts';
import { expectRight, type Suite, table } from '../harness.ts';

const DESIGNS = 5000;
const BATCH = 50;

export const suite: Suite = {
  title: 'Verilog against Icarus',
  async run({ wants, seconds = Infinity }) {
    if (!icarusPath) throw new Error('this suite needs iverilog');
    const total = { designs: 0, bits: 0, unknownBits: 0, disagreements: 0 };
    for (let first = 0; total.designs < DESIGNS && first < 2 * DESIGNS && process.uptime() < seconds; first += BATCH) {
      if (!wants(`${first}`)) continue;
      const { disagreements, designs, bits, unknownBits } = await compareWithIcarus(
        range(BATCH).map((at) => randomDesign(first + at)),
      );
      for (const disagreement of disagreements) console.error(disagreement);
      total.designs += designs;
      total.bits += bits;
      total.unknownBits += unknownBits;
      total.disagreements += disagreements.length;
    }
    table('Designs', 'Bits compared', 'Of them x', 'Disagreements')(...Object.values(total));
    expectRight(total.disagreements === 0, 'every design agrees with Icarus');
  },
};
