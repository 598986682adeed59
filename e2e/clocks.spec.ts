import { expect, test } from './support/test.ts';

const TWO_CLOCKS = `module top(input clk_a, input clk_b);
  reg [1:0] na = 0;
  reg [0:1] nb = 0;
  always @(posedge clk_a) na <= na + 1;
  always @(posedge clk_b) nb <= nb + 1;
  always @* close: assert (na != 2 || nb != 1);
endmodule
`;

test('two clocks are free, show in the waveform, and can be made one', async ({ ide }) => {
  await ide.showLayout('Debug');
  await ide.openText('two.sv', TWO_CLOCKS);
  const clocks = ide.pane('editor').getByRole('radiogroup', { name: 'Clocks' });
  const property = ide.pane('properties').getByRole('listitem').filter({ hasText: 'close' });
  await expect(clocks.getByRole('radio', { name: 'free' })).toBeChecked();
  await ide.pane('properties').getByRole('button', { name: 'Check all' }).click();
  await expect(property).toContainText('after 3');
  const rows = ide.pane('trace').locator('[data-row]');
  await expect(rows).toHaveCount(5);
  const names = await rows.evaluateAll((all) => all.map((row) => row.dataset.row));
  expect(names).toEqual(['violation', 'clk_a', 'clk_b', 'na', 'nb']);

  await clocks.getByRole('radio', { name: 'one' }).click();
  await expect(ide.pane('editor')).toContainText('several clocks are read as one');
  await ide.pane('properties').getByRole('button', { name: 'Check all' }).click();
  await expect(property).toContainText('holds');
});
