import { expect, test } from './support/test.ts';

const COPIES = `INPUT(i)
INPUT(j)
INPUT(k)
a = DFF(i)
b = DFF(i)
c = DFF(j)
both = AND(j, k)
d = DFF(both)
`;

test('losses are ranked in bits, lead to their blocks and to Explain, and are applied together', async ({ ide }) => {
  await ide.openText('copies.bench', COPIES);
  await ide.ended();
  await ide.chooseStrategy('fbf', { blocks: 'a; b; c; d' });
  await ide.run();
  const pane = await ide.showPane('looseness');
  const losses = pane.getByRole('list', { name: 'Losses' }).getByRole('listitem');
  await expect(losses).toHaveText([/1\.0 bit.*a and b are always equal.*lines 4 and 5/, /0\.42 bits.*c = 0 and d = 1/]);
  await expect(pane.getByRole('status')).toHaveText('It is 1.4 bits above the 6 reachable states.');

  await losses.nth(1).getByRole('button', { name: 'block 3 and block 4' }).click();
  await expect(ide.pane('blocks')).toBeVisible();
  await losses.nth(1).getByRole('button', { name: 'Explain a state' }).click();
  await expect(ide.pane('explain')).toContainText('c and d share no block');

  for (const box of await pane.getByRole('checkbox').all()) await box.check();
  await expect(pane.getByTestId('ticked-gain')).toContainText('1.4 bits');
  await pane.getByRole('button', { name: 'Apply 2 ticked' }).click();
  await expect(ide.result).toContainText('At most 6 of 16');
  await expect(pane.getByRole('status')).toHaveText('The set is exact, so nothing is lost.');
});

test('windows that stay empty are pointed out, with a split that fills them', async ({ ide }) => {
  const stages = Array.from({ length: 6 }, (_, at) => `q${at + 1} = DFF(q${at})`);
  await ide.openText(
    'shift.bench',
    ['INPUT(q0)', 'stuck = DFF(none)', 'zero = NOT(q1)', 'none = AND(q1, zero)', ...stages].join('\n'),
  );
  await ide.ended();
  await ide.chooseStrategy('pobdd', { split: 'stuck', 'constant-latches': false });
  await ide.run();
  const pane = await ide.showPane('windows');
  await expect(pane).toContainText('1 of 2 windows is still empty');
  await pane.getByRole('button', { name: /Split on q\d/ }).click();
  await expect(pane).not.toContainText('still empty');
});
