/** Yosys cannot use one package in another. Their items have names of their own by now, so one package holds them all. */
import { type Construct, declaredName, isSubroutine, tokensIn } from '../syntax/constructs.ts';
import { declaredBy, isParameter } from '../syntax/declarations.ts';
import { ALL_PACKAGES, code, isPackageItem, nameOf, type Token, tokensOf } from '../syntax/tokens.ts';
import { NEVER, ONE } from './markers.ts';

/**
 * Some items are declared outside the package too: a function, which there sees the markers of the module that calls it,
 * and a struct whose members are read, which Yosys does not find in a package.
 */
export function tokensWithOnePackage(design: readonly Construct[]): Token[] {
  const items = design
    .flatMap(({ keyword, body }) => (keyword === 'package' ? body : []))
    .filter(({ head }) => head[0]?.text !== ';');
  const units = design.filter(({ keyword }) => keyword !== 'package');
  const shared = tokensIn(items);
  if (shared.length === 0) return tokensIn(units);
  const withMembers = new Set(
    tokensIn(design).flatMap((token, at, all) => (all[at + 1]?.text === '.' ? nameOf(token) : [])),
  );
  const namesOf = (item: Construct): string[] =>
    isSubroutine(item)
      ? [declaredName(item)]
      : declaredBy(item)
          .filter(isParameter)
          .map(({ name }) => nameOf(name));
  const outside = items.filter((item) => isSubroutine(item) || namesOf(item).some((name) => withMembers.has(name)));
  const isOutside = new Set(outside.flatMap(namesOf));
  const qualified = tokensIn([...outside, ...units]).flatMap((token) =>
    isPackageItem(token) && !isOutside.has(nameOf(token)) ? tokensOf(code(token)`${ALL_PACKAGES}::${token}`) : token,
  );
  const whole = code(
    shared[0],
  )`package ${ALL_PACKAGES}; localparam ${ONE} = 1'b1, ${NEVER} = 1'b0; ${shared} endpackage`;
  return [...tokensOf(whole), ...qualified];
}
