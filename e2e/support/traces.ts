import type { Page } from '@playwright/test';
import { range } from '../../src/support/numbers.ts';
import { Random } from '../../src/support/random.ts';

/** A shift register of single latches, and a witness that feeds it in bursts. */
export function longTrace(latches: number, steps: number): { netlist: string; witness: string } {
  const random = new Random(1);
  const stages = range(latches).map((at) => `s${at} = DFF(${at === 0 ? 'feed' : `s${at - 1}`})\n`);
  const inputs = range(steps + 1).map((step) => (step % 1000 < 600 ? random.bit() : (step >> 7) & 1));
  return {
    netlist: `INPUT(feed)\nOUTPUT(s${latches - 1})\n${stages.join('')}`,
    witness: ['1', 'b0', '0'.repeat(latches), ...inputs, '.', ''].join('\n'),
  };
}

/** Answers the file chooser that an action opens. */
export async function giveFile(page: Page, name: string, text: string, action: () => Promise<unknown>): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}
