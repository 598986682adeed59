/** From the user's tokens to a design that means to Yosys what the source means in the language (IEEE 1800). */
import { type Construct, declaredName, parseConstructs, tokensIn } from '../syntax/constructs.ts';
import { allItemsOf, constantsOf, instancesOf, portsOf } from '../syntax/declarations.ts';
import { nest, type Token } from '../syntax/tokens.ts';
import { hasUnknownDigit } from './cases.ts';
import { lowerInterfaces } from './interfaces.ts';
import type { Notes } from './notes.ts';
import { Shapes } from './shapes.ts';
import { applyTranslateOff } from './translate-off.ts';
import { rewriteUnit } from './units.ts';

/** One way to read a source. If Yosys cannot parse the result, another may be tried. */
export interface Dialect {
  /** The keywords that SystemVerilog added are names. */
  readonly isVerilog2005: boolean;
  readonly readsTranslateOff: boolean;
}

const NEW_KEYWORDS = new Set(
  `package endpackage interface endinterface modport unique unique0 priority always_comb always_ff always_latch final
   logic var bit int byte shortint longint void enum typedef struct union packed import export let sequence clocking
   class return foreach inside`.split(/\s+/),
);

export function rewriteDesign(source: readonly Token[], dialect: Dialect, notes: Notes): Token[] {
  const tokens = applyTranslateOff(source, dialect.readsTranslateOff, notes).map((token) =>
    dialect.isVerilog2005 && NEW_KEYWORDS.has(token.text) ? { ...token, text: `\\${token.text}` } : token,
  );
  for (const token of tokens.filter(({ text }) => text === '$isunknown')) {
    notes.warning(token, '$isunknown is read as false, since an x is here a value that may be 0 or 1');
  }
  for (const token of tokens.filter(
    ({ text }, at) => text === 'inside' && (tokens[at - 1]?.text === ')' || tokens[at + 1]?.text === '{'),
  )) {
    notes.error(token, "'inside' is not supported; write the comparisons out, or use casez");
  }
  const design = lowerInterfaces(parseConstructs(nest(tokens)), notes);
  const modules = design.filter(({ keyword }) => keyword === 'module');
  const facts = {
    shapes: new Shapes(design),
    ports: new Map(modules.map((module) => [declaredName(module), portsOf(module)])),
    hasUnknownParameters: design.some(givesUnknownParameter),
    notes,
  };
  return tokensIn(design.flatMap((unit) => rewriteUnit(unit, facts)));
}

function givesUnknownParameter(unit: Construct): boolean {
  const items = allItemsOf(unit);
  return [
    ...constantsOf(unit).values(),
    ...items.flatMap(instancesOf).flatMap(({ parameters }) => parameters.map(({ value }) => value)),
    ...items.filter(({ head }) => head[0]?.text === 'defparam').map(({ head }) => head),
  ].some((value) => hasUnknownDigit(value ?? []));
}
