/**
 * `// synthesis translate_off` is a comment to the language, and hides code from Yosys. Most such code is for a simulator
 * alone, so it is skipped, unless that would hide a check.
 */
import { CHECKS } from '../syntax/constructs.ts';
import { positionOf, type Token } from '../syntax/tokens.ts';
import type { Notes } from './notes.ts';

interface Region {
  readonly start: Token;
  readonly tokens: Token[];
}

const isPragma = ({ text }: Token): boolean => text === '`translate_off' || text === '`translate_on';
const checksIn = ({ tokens }: Region): Token[] => tokens.filter(({ text }) => CHECKS.has(text) || text === 'bind');

function regionsOf(tokens: readonly Token[]): Region[] {
  const regions: Region[] = [];
  let open: Region | undefined;
  for (const token of tokens) {
    if (token.text === '`translate_on') open = undefined;
    else if (open) open.tokens.push(token);
    else if (token.text === '`translate_off') {
      open = { start: token, tokens: [] };
      regions.push(open);
    }
  }
  return regions;
}

export const hidesChecks = (tokens: readonly Token[]): boolean =>
  regionsOf(tokens).some((region) => checksIn(region).length > 0);

/** Either reads all the regions or skips them all, since one may declare what another uses. Warns at each. */
export function applyTranslateOff(tokens: readonly Token[], isRead: boolean, notes: Notes): Token[] {
  const regions = regionsOf(tokens).filter((region) => region.tokens.length > 0);
  for (const region of regions) {
    const listed = checksIn(region).map((word) => {
      const at = region.tokens.indexOf(word);
      const label = region.tokens[at - 1]?.text === ':' ? ` '${region.tokens[at - 2]?.text}'` : '';
      return `the ${word.text}${label} on line ${positionOf(word).line}`;
    });
    const checks =
      listed.length > 6 ? `${listed.slice(0, 5).join(', ')} and ${listed.length - 5} more` : listed.join(', ');
    const start = { ...region.start, text: '//' };
    if (isRead)
      notes.warning(start, `translate_off is ignored here, as it would skip ${checks || 'what a check may need'}`);
    else if (checks)
      notes.warning(start, `Yosys cannot read the code under translate_off, so it is skipped, and with it ${checks}`);
    else notes.warning(start, 'the code under this translate_off is skipped');
  }
  const skipped = new Set(isRead ? [] : regions.flatMap((region) => region.tokens));
  return tokens.filter((token) => !isPragma(token) && !skipped.has(token));
}
