/** Yosys's warnings and errors as diagnostics at the user's own lines. */
import type { SourcePosition } from '../circuit.ts';
import { quoted, type Report } from '../report.ts';
import type { Listing } from './listing.ts';
import { SELF } from './rewrite/markers.ts';
import type { Notes } from './rewrite/notes.ts';
import type { VerilogSources } from './sources.ts';
import { OURS, positionOf, type Token, withPackagesNamed } from './syntax/tokens.ts';

/** Remarks on how Yosys goes about its work, or on things that we handle and name ourselves. */
const NOISE =
  /Replacing memory|limited support for tri-state|Async reset value .* is not constant|Complex async reset|Resizing cell port/;
/** Yosys says so of code that it has made up itself, for an array's word or a function's call. */
const OWN_SELECT = /select out of bounds on signal `[^']*(\]'|\$func\$)/;

const DOTTED_NAME = /^(?:Identifier|wire) [`']\\(\S+\.\S+)' is (?:implicitly declared|assigned in a block)/;
const MISSING_MODULE = /^Module `\\(\S+)' referenced in module/;

interface Context {
  readonly sources: VerilogSources;
  readonly listing: Listing;
  readonly notes: Notes;
}

export function reportLog(log: string, { sources, listing, notes }: Context, report: Report): void {
  const seen = new Set<string>();
  const lines = log.split('\n');
  for (const [at, line] of lines.entries()) {
    const [, prefix = '', severity, text] = /^(\S+: )?(ERROR|Warning): (.*)$/.exec(withPackagesNamed(line)) ?? [];
    if (
      text === undefined ||
      NOISE.test(text) ||
      OWN_SELECT.test(text) ||
      (severity === 'Warning' && text.includes(OURS) && !text.includes(SELF))
    )
      continue;
    // The token that a message gives, else a mention of a name in it, else the one that Yosys last said it was at.
    const token = tokenIn(prefix + text, listing);
    const { position, length } = lineOf(token) ??
      mentionIn(text, sources) ??
      lineOf(tokenIn(lines[at - 1], listing)) ?? { position: sources.start };
    const message = (token && /constant/i.test(text) && notes.limitAt(token)) || reworded(text, listing);
    const key = `${position.file}:${position.line}:${message}`;
    if (seen.has(key)) continue;
    seen.add(key);
    // Yosys takes `u.count` for a new, undriven wire.
    const dotted = DOTTED_NAME.exec(text)?.[1];
    if (dotted) {
      const refusal = dotted.endsWith(SELF)
        ? `${quoted(dotted.slice(0, -SELF.length - 1))} is connected to an interface port, but is no interface`
        : `the hierarchical name ${quoted(dotted)} names no signal or constant`;
      report.error(position, refusal, length);
    } else if (severity === 'ERROR') {
      const missing = MISSING_MODULE.exec(text)?.[1];
      report.error(
        position,
        missing ? `${message}, so it is a black box; add the file that declares it` : message,
        length,
      );
    } else report.warning(position, message, length);
  }
}

interface Span {
  readonly position: SourcePosition;
  readonly length?: number;
}

function tokenIn(message: string | undefined, listing: Listing): Token | undefined {
  const token = listing.firstAt(message);
  // Yosys places a statement at the end of what comes before it.
  const isBefore = token && /^(;|begin|end|endcase)$/.test(token.text) && !message?.includes('syntax error');
  return isBefore ? listing.firstAt(message, 1) : token;
}

const lineOf = (token: Token | undefined): Span | undefined => token?.file.spanOfLine(positionOf(token).line);

/** Of the names in a message, the rarest in the source is the likeliest to be its subject. */
function mentionIn(message: string, sources: VerilogSources): Span | undefined {
  const mentions = [...message.matchAll(/[`\\]\\?([A-Za-z_][\w./]*)/g)].map(([, name]) =>
    sources.files.flatMap((file) => {
      const found = (/[./]/.test(name) ? file.text : file.code).matchAll(
        new RegExp(`\\b${name.replaceAll('.', '\\.')}\\b`, 'g'),
      );
      return [...found].map(({ index }) => ({ file, index, name }));
    }),
  );
  const declared = new Set(sources.files.flatMap((file) => file.declarations().map(({ name }) => name)));
  const candidates = mentions.filter((found) => found.length > 0 && !declared.has(found[0].name));
  const best = candidates.sort((a, b) => a.length - b.length)[0]?.[0];
  return best && { position: best.file.positionAt(best.index), length: best.name.length };
}

/** Without Yosys's internal spelling of names and tokens. */
function reworded(text: string, listing: Listing): string {
  const plain = text
    .replace(/design\.sv:[\d.-]*\d/g, (place) => `${listing.positionOf(place).file}:${listing.positionOf(place).line}`)
    .replace(/`\\?([^']*)'/g, "'$1'")
    .replace(/\bTOK_ID\b/g, 'a name')
    .replace(/\bTOK_(CONSTVAL|BASE\w*)\b/g, 'a number')
    .replace(/\bTOK_(\w+)/g, (_, keyword: string) => `'${keyword.toLowerCase()}'`)
    .replace(/unexpected a (name|number)/, 'unexpected $1')
    .replaceAll(' \\$', ' $')
    .replace('$end', 'end of file')
    .replace(/[.!]$/, '');
  return plain.replace(/^[A-Z](?!osys)(?=[a-z])/, (capital) => capital.toLowerCase());
}
