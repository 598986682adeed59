/** How long an explanation takes, and what tightening gains from disjoint blocks of eight. */
import { sharedPath } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

interface ExplainJson {
  readonly verdict: string;
  readonly core: string | null;
  readonly coreIsMinimal?: boolean;
  readonly states: string;
  readonly runSeconds: number;
  readonly repairs: readonly { readonly states: string }[];
  readonly tightened: { readonly states: string; readonly ending: string | null; readonly applied: readonly unknown[] };
}

const EXACT: Record<string, string> = { s298: '218', s382: '8865' };
const fileOf = (name: string): string => sharedPath('circuits/iscas', `${name}.bench`);
const short = (states?: string): string =>
  states === undefined ? '' : Number(states) < 1e6 ? states : Number(states).toExponential(2);

export const suite: Suite = {
  title: 'The approximation debugger',
  async run({ wants, seconds = 30 }) {
    let row = table(
      'Circuit',
      'Process (s)',
      'Of which `fbf` (s)',
      'Verdict',
      'Core',
      'Repairs',
      'States',
      'After the best',
    );
    for (const name of ['s382', 's1423', 's5378'].filter((circuit) => wants(`explain ${circuit}`))) {
      const { json, seconds: taken } = await ringside<ExplainJson>(['explain', fileOf(name)]);
      const core = `${json.core?.replaceAll('-', '').length ?? ''}${json.coreIsMinimal ? ', minimal' : ''}`;
      row(
        name,
        taken.toFixed(2),
        json.runSeconds.toFixed(2),
        json.verdict,
        core,
        json.repairs.length,
        short(json.states),
        short(json.repairs[0]?.states),
      );
    }

    row = table(
      'Circuit',
      'Disjoint blocks of 8',
      `After at most ${seconds} s`,
      'Factor',
      'Repairs applied',
      'Ending',
      'Process (s)',
    );
    for (const name of ['s298', 's382', 's1423'].filter((circuit) => wants(`tighten ${circuit}`))) {
      const loose = ['--set', 'block-size=8', '--set', 'overlap=0'];
      const { json, seconds: taken } = await ringside<ExplainJson>([
        'explain',
        fileOf(name),
        ...loose,
        '--tighten',
        String(seconds),
      ]);
      const { states, applied, ending } = json.tightened;
      expectRight(
        ending !== 'exact' || states === (EXACT[name] ?? states),
        `${name} was called exact at ${states} states`,
      );
      row(
        name,
        short(json.states),
        short(states),
        (Number(json.states) / Number(states)).toPrecision(3),
        applied.length,
        ending ?? 'time',
        taken.toFixed(1),
      );
    }
  },
};
