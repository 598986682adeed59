/** What has no meaning here, said by name before Yosys can call it a syntax error. */
import { quoted } from '../../report.ts';
import { type Construct, declaredName } from '../syntax/constructs.ts';
import { declaredBy, directionOf, isParameter, portsOf } from '../syntax/declarations.ts';
import { namesIn, type Token } from '../syntax/tokens.ts';
import type { Notes } from './notes.ts';

const TEMPORAL = /^(##|\|->|\|=>)$/;
/** Switches, and what overrides a driver. Yosys lets a design use these words as names. */
const UNSUPPORTED_STATEMENT = /^(r?tran(if[01])?|r?[npc]mos|trireg|force|release|deassign|fork)$/;
const STRENGTH = /^(tri|strong|pull|weak|highz)[01]$/;

/** Of the design once its concurrent assertions and its pulls have been rewritten. */
export function refuseLeftovers(tokens: readonly Token[], notes: Notes): void {
  for (const [at, token] of tokens.entries()) {
    const { text } = token;
    if (text === 'inside' && (tokens[at - 1]?.text === ')' || tokens[at + 1]?.text === '{'))
      notes.error(token, "'inside' is not supported; write the comparisons out, or use casez");
    else if (TEMPORAL.test(text))
      notes.error(
        token,
        `${quoted(text)} is read only in a concurrent assertion, such as 'assert property'; is a ';' missing before it?`,
      );
    else if (text === '-' && tokens[at + 1]?.text === '>')
      notes.error(token, "'->' is not supported; for an implication, write '!a || b'");
    else if (text === 'checker' && tokens[at + 2]?.text === '(')
      notes.error(token, "a 'checker' with ports is not supported; make it a module");
    else if (isMisused(text, tokens[at - 1], tokens[at + 1])) notes.error(token, `${quoted(text)} is not supported`);
  }
}

function isMisused(word: string, before: Token | undefined, after: Token | undefined): boolean {
  const precedes = (bracket: string): boolean => after?.kind === 'name' || after?.text === bracket;
  if (STRENGTH.test(word)) return precedes('[') || (before?.text === '(' && !word.startsWith('tri'));
  const beginsStatement = /^(;|\)|begin|end|else|initial)$/.test(before?.text ?? '');
  return UNSUPPORTED_STATEMENT.test(word) && beginsStatement && precedes('(');
}

/** One that is marked as a black box is refused later, if the design uses it. */
export function warnOfBlackBoxes(design: readonly Construct[], roots: readonly string[], notes: Notes): void {
  const isHeading = (item: Construct): boolean =>
    declaredBy(item).some((each) => isParameter(each) || (directionOf(each) && !each.value));
  for (const unit of design.filter(({ keyword, body }) => keyword === 'module' && body.every(isHeading))) {
    const name = declaredName(unit);
    const hasOpenOutput = portsOf(unit).some((port) => directionOf(port) === 'output' && !port.value);
    if (hasOpenOutput && !roots.includes(name) && !namesIn(unit.attributes).includes('blackbox'))
      notes.warning(
        unit.head[0],
        `the module ${quoted(name)} has no logic, so it is a black box whose outputs are free`,
      );
  }
}
