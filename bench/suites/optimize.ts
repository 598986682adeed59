/** `optimize` and `equiv` beside ABC and the papers, from the AIGER file that ABC makes of each ISCAS circuit. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCircuit } from '../../src/circuit/load.ts';
import { type CircuitSize, sizeOf } from '../../src/circuit/observed.ts';
import { sharedPath } from '../../src/testing/shared.ts';
import { abc, expectRight, geometricMean, measure, ringside, type Suite, table } from '../harness.ts';

const TUNED = ['s298', 's382', 's526', 's641', 's953', 's1423', 's5378', 's9234.1'];
const HELD_OUT = ['s344', 's444', 's820', 's1196', 's1269', 's3330'];
/** Table IV of Case, Mishchenko and Brayton: and-gates without and with don't cares. */
const TABLE_IV = { s298: '80 → 61', s382: '101 → 91', s526: '125 → 86', s641: '121 → 96', s1423: '436 → 430' };
/** The smallest feedback set, and the delays of the thesis's Table 9.1: not retimed, exposed, free. */
const TABLE_9_1 = {
  s400: [15, '14 / 13 / 11'],
  s641: [15],
  s953: [6],
  s1196: [0],
  s1269: [28],
  s1423: [71, '45 / 44 / 40'],
  s3271: [110, '26 / 25 / 16'],
  s3384: [72, '57 / 56 / 30'],
} as const;
const ONLY_RETIMING = ['--retime', 'period', '--resynthesize', 'off', '--dont-cares', 'none'];

class Bench {
  readonly folder = mkdtempSync(join(tmpdir(), 'ringside-'));
  readonly output = join(this.folder, 'out.aig');

  constructor(private readonly abcPath: string) {}

  async runAbc(script: string): Promise<string> {
    return (await measure(this.abcPath, ['-c', script], 60)).stdout;
  }

  async aiger(name: string, script = ''): Promise<string> {
    const file = join(this.folder, `${name}${script && '-abc'}.aig`);
    const read = `read_bench ${sharedPath('circuits', 'iscas', `${name}.bench`)}; init -z; strash; zero`;
    await this.runAbc(`${read}; ${script && `${script}; `}write_aiger -s ${file}`);
    return file;
  }

  async optimize(file: string, ...flags: string[]): Promise<CircuitSize & { seconds: number; exposed?: number }> {
    const { json, seconds } = await ringside<{ after: CircuitSize; exposed?: string[] }>([
      'optimize',
      file,
      this.output,
      ...flags,
    ]);
    return { ...json.after, seconds, exposed: json.exposed?.length };
  }

  async confirm(file: string): Promise<void> {
    expectRight((await this.runAbc(`dsec ${file} ${this.output}`)).includes('are equivalent'), `dsec on ${file}`);
  }

  async proofSeconds(a: string, b: string, ...flags: string[]): Promise<string> {
    const { json, seconds } = await ringside<{ verdict: string }>(['equiv', a, b, '--time-limit', '30', ...flags]);
    expectRight(json.verdict !== 'fails', `equiv tells ${a} from ${b}`);
    return json.verdict === 'holds' ? seconds.toFixed(1) : 'unknown';
  }
}

const triple = ({ latches, gates, levels }: CircuitSize): string => `${latches}/${gates}/${levels}`;
const sizeOfFile = (file: string): CircuitSize => sizeOf(readCircuit(file, readFileSync(file)));

async function gates(bench: Bench, names: readonly string[]): Promise<void> {
  const row = table('Circuit', 'Before', 'ABC', 'No don’t cares', 'Default', 'Time (s)', '`equiv` with ABC’s (s)');
  const ratios: number[] = [];
  for (const name of names) {
    const [file, byAbc] = [await bench.aiger(name), await bench.aiger(name, 'scorr; dretime; dc2')];
    const [plain, result] = [await bench.optimize(file, '--dont-cares', 'none'), await bench.optimize(file)];
    await bench.confirm(file);
    ratios.push(result.gates / sizeOfFile(byAbc).gates);
    const sizes = [sizeOfFile(file), sizeOfFile(byAbc), plain, result].map(triple);
    row(name, ...sizes, result.seconds.toFixed(1), await bench.proofSeconds(file, byAbc));
  }
  console.log(`\nAnd-gates against ABC's, in the geometric mean: ${geometricMean(ratios).toFixed(2)}`);
}

async function periods(bench: Bench, names: readonly string[]): Promise<void> {
  const row = table('Circuit', 'Period', 'ABC', 'Retimed', 'Latches');
  for (const name of names) {
    const file = await bench.aiger(name);
    const best = /best clock period is +(\d+)/.exec(await bench.runAbc(`read ${file}; retime -M 6`))?.[1];
    const [before, after] = [sizeOfFile(file), await bench.optimize(file, ...ONLY_RETIMING)];
    await bench.confirm(file);
    row(name, before.levels, best, after.levels, `${before.latches} → ${after.latches}`);
  }
}

async function dontCares(bench: Bench, wants: (name: string) => boolean): Promise<void> {
  const sources = ['none', 'implications', 'mbm'];
  const row = table('Circuit', 'Table IV', ...sources.map((source) => `\`${source}\``));
  for (const [name, published] of Object.entries(TABLE_IV).filter(([name]) => wants(name))) {
    const file = await bench.aiger(name);
    const counts: number[] = [];
    for (const source of sources) counts.push((await bench.optimize(file, '--dont-cares', source)).gates);
    row(name, published, ...counts);
  }
}

async function exposure(bench: Bench, wants: (name: string) => boolean): Promise<void> {
  const row = table('Circuit', 'Minimum', 'Exposed', 'Delays of Table 9.1', 'Periods', '`cbf` (s)');
  for (const [name, [fewest, published]] of Object.entries(TABLE_9_1).filter(([name]) => wants(name))) {
    const file = await bench.aiger(name);
    const [free, exposed] = [
      await bench.optimize(file, ...ONLY_RETIMING),
      await bench.optimize(file, ...ONLY_RETIMING, '--expose'),
    ];
    const levels = [sizeOfFile(file), exposed, free].map((size) => size.levels).join(' / ');
    row(
      name,
      fewest,
      exposed.exposed,
      published,
      levels,
      await bench.proofSeconds(file, bench.output, '--strategy', 'cbf'),
    );
  }
}

export const suite: Suite = {
  title: 'Optimisation, retiming and equivalence; sizes are latches/and-gates/levels',
  async run({ wants }) {
    if (!abc) return console.log('This suite needs ABC.');
    const bench = new Bench(abc);
    const within = (part: string) => (name: string) => wants(`${part} ${name}`);
    try {
      for (const names of [TUNED, HELD_OUT].map((all) => all.filter(within('gates')))) {
        if (names.length > 0) await gates(bench, names);
      }
      await periods(bench, TUNED.filter(within('period')));
      await dontCares(bench, within('dont-cares'));
      await exposure(bench, within('exposure'));
    } finally {
      rmSync(bench.folder, { recursive: true });
    }
  },
};
