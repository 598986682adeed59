import { quoted } from '../report.ts';
import type { Source } from './source.ts';
import type { Instance, SymbolTable } from './symbols.ts';
import type { Expression } from './syntax.ts';

/** Says what may have been meant, and nothing where another error is the cause. */
export function reportUndeclared(
  source: Source,
  table: SymbolTable,
  name: string,
  at: Expression,
  scope: Instance,
): void {
  const owner = at.kind === 'name' ? scope.name : name.slice(0, Math.max(0, name.lastIndexOf('.')));
  const last = at.kind === 'name' ? at.name : name.slice(name.lastIndexOf('.') + 1);
  const prefixes = Array.from(name.matchAll(/[.[]/g), ({ index }) => name.slice(0, index));
  if (name.split(/[.[]/).some((part) => table.doubtful.has(part))) return;
  if (prefixes.some((prefix) => table.entities.get(prefix)?.kind === 'wrong')) return;
  if (source.hasError(at)) return;
  const known = [...table.membersOf(owner), ...(at.kind === 'name' ? [...table.constants, 'TRUE', 'FALSE'] : [])];
  const [before] = last.split('-');
  let hint = source.report.suggest(last, known);
  if (last.includes('-') && known.includes(before)) {
    hint = `; a name may contain '-', so did you mean ${quoted(last.replaceAll('-', ' - ').trim())}?`;
  } else if (last === 'running') hint = "; only an instance that is declared with 'process' has it";
  else if (!hint && owner !== '' && at.kind === 'name' && table.entities.has(last)) {
    hint = `; a module sees only its own names, so pass it to ${quoted(scope.module.name.text)} as a parameter`;
  }
  source.error(at, `${quoted(source.textOf(at).replace(/^[( ]+|[) ]+$/g, ''))} is not declared${hint}`);
}
