/** The speed benchmark on circuits that had no part in tuning the kernel. */
import type { Suite } from '../harness.ts';
import { againstAbc } from './speed.ts';

const ROWS = [
  ['blif/dsip.blif', '4'],
  ['blif/mm9b.blif', ''],
  ['iscas/s13207.1.bench', '3'],
  ['iscas/s6669.bench', '1'],
  ['iscas/s938.bench', '20000'],
  ['hwmcc08/eijkbs1512.aig', '15'],
  ['hwmcc08/irstdme5.aig', '15'],
  ['hwmcc08/pdtpmsbufferalloc.aig', '10'],
  ['hwmcc08/pdtvisbpb0.aig', '6'],
];

export const suite: Suite = {
  title: 'Exact reachability against ABC, on other circuits',
  run: (settings) =>
    againstAbc(
      ROWS.map(([file, steps]) => ({ file, steps, states: '' })),
      settings,
    ),
};
