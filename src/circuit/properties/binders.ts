/** The part of the grammar that only expressions over sets have. */
import { PropertyError, type Token, tokenise } from './tokens.ts';

export const BINDERS: readonly string[] = ['exists', 'forall', 'lfp', 'gfp'];
export const SET_FUNCTIONS: readonly string[] = ['img', 'pre', 'prime', 'unprime'];

/** Takes `a, b .` out of the tokens at a place, and returns the names. */
export function readBoundNames(binder: Token, tokens: Token[], at: number): Token[] {
  const isFixpoint = binder.text === 'lfp' || binder.text === 'gfp';
  const example = isFixpoint ? `${binder.text} Z . init | img(Z)` : `${binder.text} a, b . a & c`;
  const names: Token[] = [];
  for (;;) {
    const next = tokens[at + 1];
    // A name may contain dots, so one of its own ends the list only if no other follows.
    if (next && !isComma(next) && !startsWithDot(next)) splitAtDot(tokens, at);
    const [name] = tokens.splice(at, 1);
    if (name.kind === 'symbol' || name.kind === 'end' || name.text === '.') {
      throw new PropertyError(`expected a name, as in '${example}'`, name);
    }
    names.push(name);
    if (isFixpoint || !isComma(tokens[at])) break;
    tokens.splice(at, 1);
  }
  if (!startsWithDot(tokens[at])) throw new PropertyError(`expected '.', as in '${example}'`, tokens[at]);
  tokens.splice(at, 1, ...tokensAfter(tokens[at], 1));
  return names;
}

const isComma = ({ kind, text }: Token): boolean => kind === 'symbol' && text === ',';
const startsWithDot = ({ kind, text }: Token): boolean => kind === 'word' && text.startsWith('.');

/** `Z.init` becomes `Z` and `.init`; `u.q.` becomes `u.q` and `.`. */
function splitAtDot(tokens: Token[], at: number): void {
  const token = tokens[at];
  const dot = token.text.endsWith('.') ? token.text.length - 1 : token.text.indexOf('.');
  if (token.kind !== 'word' || dot <= 0) return;
  const name = { ...token, text: token.text.slice(0, dot), end: token.start + dot };
  tokens.splice(at, 1, name, { ...token, text: token.text.slice(dot), start: name.end });
}

function tokensAfter({ text, start }: Token, skipped: number): Token[] {
  const shift = start + skipped;
  return tokenise(text.slice(skipped))
    .slice(0, -1)
    .map((token) => ({ ...token, start: token.start + shift, end: token.end + shift }));
}
