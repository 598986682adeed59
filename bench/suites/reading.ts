/** Reading a million gates in each format, and a chain 100,000 gates deep, timed as the whole process of `ringside reach`. */
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCircuit } from '../../src/circuit/load.ts';
import { WRITABLE_FORMATS, writeCircuit } from '../../src/circuit/save.ts';
import { range } from '../../src/support/numbers.ts';
import { Random } from '../../src/support/random.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

const INPUTS = 1000;
const TARGET_SECONDS = 5;
const TYPES = ['AND', 'OR', 'NAND', 'NOR'];

/**
 * Each gate reads the one before it, so all are live and the depth is the size, and one from anywhere earlier.
 * The latch stands apart, so that the traversal takes no time.
 */
function netlistOf(gates: number): string {
  const random = new Random(1);
  const gate = (net: number): string => `g${net} = ${random.pick(TYPES)}(g${net - 1}, g${random.below(net - 1)})`;
  return [
    ...range(INPUTS).map((net) => `INPUT(g${net})`),
    `OUTPUT(g${INPUTS + gates - 1})`,
    'q = DFF(g0)',
    ...range(gates).map((index) => gate(INPUTS + index)),
  ].join('\n');
}

export const suite: Suite = {
  title: 'Reading',
  async run({ wants }) {
    const folder = mkdtempSync(join(tmpdir(), 'ringside-reading-'));
    const row = table('File', 'MB', 'Seconds', 'Peak MB', `Under ${TARGET_SECONDS} s`);
    try {
      for (const gates of [100_000, 1_000_000]) {
        const formats = WRITABLE_FORMATS.filter((format) => wants(`${gates}.${format}`));
        if (formats.length === 0) continue;
        const text = netlistOf(gates);
        const circuit = readCircuit('chain.bench', text);
        for (const format of formats) {
          const path = join(folder, `${gates}.${format}`);
          writeFileSync(path, format === 'bench' ? text : writeCircuit(circuit, format).bytes);
          const { seconds, megabytes, json } = await ringside(['reach', path, '--workers', '1']);
          expectRight(json.states === '2', `${path} has 2 states`);
          const name = `${gates.toLocaleString('en')} gates deep, .${format}`;
          row(
            name,
            (statSync(path).size / 1e6).toFixed(1),
            seconds.toFixed(2),
            megabytes?.toFixed(0),
            seconds < TARGET_SECONDS ? 'yes' : 'no',
          );
        }
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};
