/**
 * In a plain `case`, an item with an `x` or `z` matches no value of 0s and 1s; in a `casez`, one with an `x` does not.
 * Yosys takes those digits to match anything, and then drops the later items that they seem to cover.
 */
import { code, joined, type Node, namesIn, split, tokensOf } from '../syntax/tokens.ts';
import { NEVER } from './markers.ts';

const hasDigit = (nodes: readonly Node[], digits: RegExp): boolean =>
  tokensOf(nodes).some(({ kind, text }) => kind === 'number' && text.includes("'") && digits.test(text));

export const hasUnknownDigit = (nodes: readonly Node[]): boolean => hasDigit(nodes, /[xz?]/i);

export interface CaseContext {
  readonly constants: ReadonlyMap<string, readonly Node[] | undefined>;
  /** Some parameter of the design is given a value with an `x` or `z`. */
  readonly mayBeUnknown: boolean;
  read(expression: readonly Node[]): Node[];
}

/** `labels` is the head of an arm, with its colon. */
export function rewriteLabels(keyword: string, labels: readonly Node[], context: CaseContext): Node[] {
  if (labels[0].text === 'default') return [...labels];
  const { constants, mayBeUnknown } = context;
  const rewritten = split(labels.slice(0, -1)).map((label): Node[] => {
    const names = namesIn(label);
    const isConstant = label.some(({ text }) => text === '::') || names.every((name) => constants.has(name));
    if (label.length === 0 || !isConstant) return context.read(label);
    const v = code(label[0]);
    // Either branch leaves the item's width and sign, which count for the whole case.
    const unless = (condition: Node[]): Node[] => v`(${condition} ? $signed(${NEVER}) : (${label}))`;
    if (keyword === 'case' && (hasUnknownDigit(label) || (mayBeUnknown && names.length > 0)))
      return unless(v`^(${label}) === 1'bx`);
    const values = [label, ...names.map((name) => constants.get(name) ?? [])];
    return keyword === 'casez' && values.some((value) => hasDigit(value, /x/i)) ? unless(v`1'b1`) : label;
  });
  return [...joined(rewritten, labels[0]), ...labels.slice(-1)];
}
