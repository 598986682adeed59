import { expect, test } from './support/test.ts';

const FILES = {
  'delay.sv': `module delay #(parameter N = 2) (input clk, input req);
  reg [N-1:0] line = 0;
  always @(posedge clk) line <= {line, req};
  wire ack = line[N-1];
  default clocking @(posedge clk); endclocking
  answered: assert property (!req ##1 req |-> ##[1:\`MOST] ack);
  idle: assert property (req ##1 !line[0] |=> ack);
endmodule
`,
  'delay.sby': `[tasks]
loose : default
tight

[script]
loose: read -define MOST=3
tight: read -define MOST=2
read -formal delay.sv
prep -top delay

[files]
../rtl/delay.sv
`,
};

test('a project keeps its task and parameters, and the trace marks the attempt that failed', async ({ ide, page }) => {
  await ide.chooseFiles(FILES);
  const [editor, properties, trace] = ['editor', 'properties', 'trace'].map((id) => ide.pane(id));
  const row = (name) => properties.getByRole('listitem').filter({ hasText: name });
  await expect(row('answered')).toContainText('holds');
  await expect(row('idle')).toContainText('The proof is vacuous');

  await editor.getByRole('combobox', { name: 'Task' }).selectOption('tight');
  await editor.getByRole('button', { name: 'Project' }).click();
  await page.getByRole('textbox', { name: 'Parameters of the top' }).fill('N=3');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('contentinfo')).toContainText('3 latches');
  await properties.getByRole('button', { name: 'Check all' }).click();
  await expect(trace).toContainText(
    'The attempt that began in cycle 0 fails: !req matched in cycle 0; req matched in cycle 1; ack was due in cycles 2 to 3.',
  );
  const names = await trace.locator('[data-row]').evaluateAll((all) => all.map((each) => each.dataset.row));
  expect(names).toEqual(['violation', '!req', 'req', 'ack', 'line', 'clk']);
  await expect(page.getByRole('contentinfo')).toContainText('line = 2');
  await expect(page.getByRole('contentinfo')).not.toContainText('pending');

  await ide.saved();
  await page.reload();
  await expect(editor.getByRole('combobox', { name: 'Task' })).toHaveValue('tight');
  await expect(editor.getByRole('button', { name: 'Project (1)' })).toBeVisible();
});
