/** From the user's tokens to a design that means to Yosys what the source means in the language (IEEE 1800). */
import { extensionOf } from '../../paths.ts';
import type { Project } from '../project.ts';
import { type Construct, declaredName, parseConstructs, tokensIn } from '../syntax/constructs.ts';
import { allItemsOf, constantsOf, instancesOf, portsOf } from '../syntax/declarations.ts';
import { nameOf, nest, type Token } from '../syntax/tokens.ts';
import { applyBinds, modulesOfBinds } from './bind.ts';
import { hasUnknownDigit } from './cases.ts';
import { lowerConcurrent } from './concurrent.ts';
import { withEnumsNamed } from './enums.ts';
import { lowerHierarchicalNames } from './hierarchical-names.ts';
import { lowerInterfaces } from './interfaces.ts';
import { resolveNames } from './names.ts';
import type { Notes } from './notes.ts';
import { tokensWithOnePackage } from './packages.ts';
import { setParameters } from './parameters.ts';
import { withPastsApart } from './pasts.ts';
import { withPullsAsDrivers } from './pulls.ts';
import { refuseLeftovers, warnOfBlackBoxes } from './refusals.ts';
import { withoutReturns } from './returns.ts';
import { Shapes } from './shapes.ts';
import { applyTranslateOff } from './translate-off.ts';
import { rewriteUnit } from './units.ts';

/** One way to read a source. If Yosys cannot parse the result, another may be tried. */
export interface Dialect {
  /** The keywords that SystemVerilog added are names, but in its own files. */
  readonly isVerilog2005: boolean;
  readonly readsTranslateOff: boolean;
}

const NEW_KEYWORDS = new Set(
  `package endpackage interface endinterface modport unique unique0 priority always_comb always_ff always_latch final
   logic var bit int byte shortint longint void enum typedef struct union packed import export let sequence clocking
   class return foreach inside`.split(/\s+/),
);

export interface Rewritten {
  readonly tokens: Token[];
  /** The modules that no other instantiates. */
  readonly roots: readonly string[];
}

export const isSystemVerilog = ({ path }: { path: string }): boolean => /^svh?$/.test(extensionOf(path));

export function rewriteDesign(source: readonly Token[], project: Project, dialect: Dialect, notes: Notes): Rewritten {
  const tokens = applyTranslateOff(source, dialect.readsTranslateOff, notes).map((token) =>
    dialect.isVerilog2005 && NEW_KEYWORDS.has(token.text) && !isSystemVerilog(token.file)
      ? { ...token, text: `\\${token.text}` }
      : token,
  );
  for (const token of tokens.filter(({ text }) => text === '$isunknown')) {
    notes.warning(token, '$isunknown is read as false, since an x is here a value that may be 0 or 1');
  }
  const parsed = parseConstructs(nest(tokens));
  const roots = rootsOf(parsed);
  const tops = project.top === undefined ? roots : [project.top];
  const configured = setParameters(applyBinds(parsed, tops, notes), project.parameters, tops, notes);
  const { design: resolved, defaults } = resolveNames(configured, tokens, notes);
  const immediate = resolved.map((unit) =>
    withEnumsNamed(withPullsAsDrivers(lowerConcurrent(withoutReturns(unit), defaults, notes))),
  );
  const design = lowerHierarchicalNames(lowerInterfaces(immediate, notes), tops, notes).map(withPastsApart);
  refuseLeftovers(tokensIn(design), notes);
  warnOfBlackBoxes(design, roots, notes);
  const modules = design.filter(({ keyword }) => keyword === 'module');
  const facts = {
    shapes: new Shapes(design),
    ports: new Map(modules.map((module) => [declaredName(module), portsOf(module)])),
    constants: new Map(design.flatMap((unit) => (unit.keyword === 'package' ? [...constantsOf(unit)] : []))),
    hasUnknownParameters: design.some(givesUnknownParameter),
    notes,
  };
  return { tokens: tokensWithOnePackage(design.flatMap((unit) => rewriteUnit(unit, facts))), roots };
}

function rootsOf(design: readonly Construct[]): string[] {
  const roots = new Set(design.filter(({ keyword }) => keyword === 'module').map(declaredName));
  for (const unit of design) {
    for (const { type } of allItemsOf(unit).flatMap(instancesOf))
      if (nameOf(type) !== declaredName(unit)) roots.delete(nameOf(type));
  }
  for (const name of modulesOfBinds(design)) roots.delete(name);
  return [...roots];
}

function givesUnknownParameter(unit: Construct): boolean {
  const items = allItemsOf(unit);
  return [
    ...constantsOf(unit).values(),
    ...items.flatMap(instancesOf).flatMap(({ parameters }) => parameters.map(({ value }) => value)),
    ...items.filter(({ head }) => head[0]?.text === 'defparam').map(({ head }) => head),
  ].some((value) => hasUnknownDigit(value ?? []));
}
