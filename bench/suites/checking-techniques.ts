/** Each checker that builds on an approximation, with its paper's technique on and off. Timed within one process. */
import { runHere } from '../../src/engine/run-here.ts';
import { prepareProperties } from '../../src/evidence/prepare.ts';
import type { OptionValues } from '../../src/framework/options.ts';
import { sum } from '../../src/support/numbers.ts';
import { sharedCircuit } from '../../src/testing/shared.ts';
import { expectRight, type Suite, table } from '../harness.ts';

type Row = [strategy: string, file: string, bad: string | undefined, on: OptionValues, off: OptionValues];

const SIX_LATCHES = 'n919gat & n1241gat & n2207gat & n2588gat & n2179gat & n2121gat';

const ROWS: Row[] = [
  ['forward-backward', 'iscas/s5378.bench', SIX_LATCHES, {}, { 'approximation-work': 0 }],
  ['inbound', 'iscas/s1512.bench', 'actnum_6', {}, { postponed: 0 }],
  ['bmc', 'iscas/s1512.bench', 'actnum_7', { guide: 'forward' }, { guide: 'none' }],
  ['bmc', 'hwmcc20/vis_arrays_buf_bug.aig', undefined, { guide: 'both' }, { guide: 'none' }],
  ['edge-refinement', 'hwmcc08/nusmvreactorp5.aig', undefined, { threshold: 1000 }, { threshold: 0 }],
];

const spelled = (options: OptionValues): string =>
  Object.entries(options)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ') || 'defaults';

export const suite: Suite = {
  title: 'Checking techniques, on and off',
  async run({ wants, seconds = 10 }) {
    const print = table('Strategy', 'Circuit', 'Options', 'Verdict', 'Seconds', 'Most nodes', 'Conflicts');
    for (const [strategy, file, bad, ...sides] of ROWS.filter(([id, name]) => wants(`${id} ${name}`))) {
      const texts = bad ? [{ kind: 'bad', text: bad } as const] : [];
      const { circuit, properties } = prepareProperties({ circuit: await sharedCircuit(file), texts });
      const verdicts = new Set<string>();
      for (const options of sides) {
        const request = { circuit, properties: properties.slice(-1), strategy, options, limits: { seconds } };
        const result = await runHere({ ...request, verb: 'check' });
        const [{ verdict }] = result.findings;
        const conflicts = sum(result.steps.map(({ metrics }) => metrics?.conflicts ?? 0));
        verdicts.add(verdict);
        print(strategy, file, spelled(options), verdict, result.seconds.toFixed(1), result.peakNodes, conflicts || '');
      }
      expectRight(!(verdicts.has('holds') && verdicts.has('fails')), `${strategy} contradicts itself on ${file}`);
    }
  },
};
