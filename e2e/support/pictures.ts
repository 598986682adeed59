import type { Locator } from '@playwright/test';
import { range } from '../../src/support/numbers.ts';
import { downloaded } from './test.ts';

/** Two registers that load the same word: 2^bits of 4^bits states are reachable, and the variable order matters. */
export function twins(bits: number): string {
  const lines = (line: (bit: number) => string): string => range(bits).map(line).join('\n');
  const registers = ['a', 'b'].map((name) =>
    lines((bit) => `OUTPUT(${name}[${bit}])\n${name}[${bit}] = DFF(d[${bit}])`),
  );
  return [lines((bit) => `INPUT(d[${bit}])`), ...registers, ''].join('\n');
}

export async function chooseFromMenu(pane: Locator, menu: string, item: string): Promise<void> {
  await pane.getByRole('button', { name: menu, exact: true }).click();
  await pane.page().getByRole('menu').getByText(item).first().click();
}

export async function exported(pane: Locator, format: string): Promise<string> {
  return (await downloaded(pane.page(), () => chooseFromMenu(pane, 'Export', format))).text;
}

export async function middleOf(element: Locator): Promise<[x: number, y: number]> {
  const box = await element.boundingBox();
  if (!box) throw new Error('the element is not on screen');
  return [box.x + box.width / 2, box.y + box.height / 2];
}
