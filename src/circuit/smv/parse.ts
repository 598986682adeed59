/** From text to modules. The tokens are cut into statements and each is parsed alone, so one error does not hide the next. */
import { EOF, type IToken, tokenMatcher } from 'chevrotain';
import { quoted } from '../report.ts';
import { Grammar } from './grammar.ts';
import { SECTION_HELP } from './keywords.ts';
import { SmvError, type Source } from './source.ts';
import type { Module, Name, Program, Span, Statement } from './syntax.ts';
import { Identifier, Keyword, lexer, nameOf, OpenComment, Real, Section, Stray } from './tokens.ts';

export const STACK_LIMIT = 'this is nested too deeply to read; name some of its parts with DEFINE';
/** Those on arrays that are indexed by a word, and nuXmv's on real numbers. */
const OTHER_FUNCTIONS = ['READ', 'WRITE', 'CONSTARRAY', 'floor', 'pow', 'sqrt', 'exp', 'ln', 'sin', 'cos', 'tan'];

const LISTS = ['VAR', 'IVAR', 'FROZENVAR', 'DEFINE', 'MDEFINE', 'ASSIGN'];

/** What people bring from other languages. */
const SPELLINGS: Readonly<Record<string, string>> = {
  '= =': "equality is written '='",
  '& &': "'and' is written '&'",
  '| |': "'or' is written '|'",
  '/ /': "a comment begins with '--'",
  '/ *': "a comment begins with '--', or stands between '/--' and '--/'",
  '%': "the remainder is written 'mod'",
  '~': "'not' is written '!'",
  '^': "'exclusive or' is written 'xor'",
};

let grammar: Grammar | undefined;

export function parseSmv(source: Source): Program {
  const { tokens, groups } = lexer.tokenize(source.text);
  // `# 12 "file"` is what the preprocessor leaves behind, and NuSMV reads it.
  const directives = groups.directives.filter(({ image }) => !/^# \d/.test(image));
  for (const directive of directives) {
    source.error(nameOf(directive), 'the C preprocessor is not run; expand the file first: cpp -P FILE > OUT.smv');
  }
  grammar ??= new Grammar();
  const reader = new StatementReader(source, grammar);
  const starts = [...tokens.keys()].filter((at) => at === 0 || tokenMatcher(tokens[at], Section));
  for (const [index, at] of directives.length > 0 ? [] : starts.entries()) {
    reader.readSection(nameOf(tokens[at]), tokens.slice(at + 1, starts[index + 1]));
  }
  return reader;
}

class StatementReader implements Program {
  readonly modules: Module[] = [];
  readonly doubtful = new Set<string>();

  constructor(
    private readonly source: Source,
    private readonly grammar: Grammar,
  ) {}

  readSection(keyword: Name, tokens: IToken[]): void {
    if (keyword.text === 'MODULE') {
      const heading = this.parse(keyword, tokens, () => this.grammar.heading());
      const name = tokens.length > 0 ? nameOf(tokens[0]) : keyword;
      this.modules.push({ name, parameters: [], ...heading, statements: [] });
      if (!heading) this.doubt(tokens);
      return;
    }
    const module = this.modules.at(-1);
    if (!module) {
      const hint = this.source.report.suggest(keyword.text, ['MODULE']);
      this.source.error(keyword, `expected 'MODULE main', but found ${quoted(keyword.text)}${hint}`);
      this.modules.push({ name: { ...keyword, text: 'main' }, parameters: [], statements: [] });
      if (keyword.text in SECTION_HELP) this.readSection(keyword, tokens);
    } else if (keyword.text === 'PSLSPEC')
      this.source.warning(keyword, 'PSL is not checked, so this property is skipped');
    else {
      for (const part of LISTS.includes(keyword.text) ? statementsIn(tokens) : [tokens]) {
        const span = { start: (part[0] ? nameOf(part[0]) : keyword).start, end: endOf(part, keyword) };
        const statement = this.parse(keyword, part, () => this.statement(keyword.text, span));
        if (statement) module.statements.push(statement);
        else this.doubt(keyword.text === 'ASSIGN' ? part.slice(0, 4) : part);
      }
    }
  }

  private statement(section: string, span: Span): Statement {
    const { grammar } = this;
    switch (section) {
      case 'VAR':
      case 'IVAR':
      case 'FROZENVAR':
        return { kind: 'variable', section, ...span, ...grammar.declaration() };
      case 'ASSIGN':
        return { kind: 'assignment', ...span, ...grammar.assignment() };
      case 'DEFINE':
      case 'MDEFINE': {
        const { phase = 'always', ...definition } = { ...grammar.assignment() };
        if (phase !== 'always') throw new SmvError(span, `${phase}(…) := belongs under ASSIGN, not DEFINE`);
        return { kind: 'define', ...span, ...definition };
      }
      case 'INIT':
      case 'INVAR':
      case 'TRANS':
        return { kind: 'constraint', section, ...span, conditions: grammar.constraint() };
      case 'FAIRNESS':
      case 'JUSTICE':
        return { kind: 'constraint', section: 'JUSTICE', ...span, conditions: grammar.constraint() };
      case 'COMPASSION':
        return { kind: 'constraint', section, ...span, conditions: grammar.compassion() };
      case 'CONSTANTS':
        return { kind: 'constants', ...span, names: grammar.constants() };
      case 'ISA':
        return { kind: 'isa', ...span, module: grammar.isa() };
      case 'LTLSPEC':
      case 'INVARSPEC':
      case 'COMPUTE':
        return { kind: 'specification', section, ...span, ...grammar.specification() };
      default:
        return { kind: 'specification', section: 'CTLSPEC', ...span, ...grammar.specification() };
    }
  }

  private parse<Result>(keyword: Name, tokens: IToken[], rule: () => Result): Result | undefined {
    return this.source.attempt(() => {
      this.grammar.input = tokens;
      try {
        const result = rule();
        const [error] = this.grammar.errors;
        if (error) throw this.syntaxError(keyword, tokens, error.token, error.message);
        return result;
      } catch (error) {
        throw error instanceof RangeError ? new SmvError(nameOf(tokens[0]), STACK_LIMIT) : error;
      }
    });
  }

  private syntaxError(keyword: Name, tokens: IToken[], token: IToken, expected: string): SmvError {
    const at = token.tokenType === EOF ? tokens.length : tokens.indexOf(token);
    const previous = at > 0 ? nameOf(tokens[at - 1]) : keyword;
    const found = nameOf(token);
    const isOnLaterLine = this.source.text.slice(previous.end, found.start).includes('\n');
    if (token.tokenType === EOF || (expected === "';'" && isOnLaterLine && token.tokenType !== OpenComment)) {
      return new SmvError(previous, `expected ${expected} after ${quoted(previous.text)}`);
    }
    if (token.tokenType === OpenComment) return new SmvError(found, "this comment has no '--/'");
    if (token.tokenType === Real) return new SmvError(found, 'real numbers are not read: a model must be finite');
    if (previous.text === 'array' && /^((un)?signed|word)$/.test(found.text))
      return new SmvError(found, 'arrays that are indexed by a word are not read; give a range, such as array 0..3');
    if (found.text === '(' && OTHER_FUNCTIONS.includes(previous.text))
      return new SmvError(previous, `the function ${quoted(previous.text)} is not read`);
    const spelling = [`${previous.text} ${found.text}`, `${found.text} ${tokens[at + 1]?.image}`, found.text]
      .filter((words) => Object.hasOwn(SPELLINGS, words))
      .map((words) => `; ${SPELLINGS[words]}`);
    const reserved = [token, tokens[at - 1]].find(
      (one) => one && tokenMatcher(one, Keyword) && /^[A-Z]$/.test(one.image),
    );
    let hint = spelling[0] ?? '';
    if (found.text === '>' && previous.text.endsWith('-')) hint = `; a name may end in '-', so put a space before '->'`;
    else if (reserved || (expected.startsWith('a name') && tokenMatcher(token, Keyword))) {
      hint ||= `; ${quoted((reserved ?? token).image)} is a reserved word`;
    }
    const words = [found.text, previous.text].filter((word) => word.length > 3 && !(word in SECTION_HELP));
    for (const word of words)
      hint ||= this.source.report.suggest(word, Object.keys(SECTION_HELP), (index) => isLikeSection(word, index));
    const what = token.tokenType === Stray ? `the character ${quoted(found.text)}` : quoted(found.text);
    return new SmvError(found, `expected ${expected}, but found ${what}${hint}`);
  }

  private doubt(tokens: readonly IToken[]): void {
    for (const token of tokens) if (token.tokenType === Identifier) this.doubtful.add(token.image);
  }
}

/** A word in small letters is more likely the user's own name than a misspelt section, unless only its case is wrong. */
function isLikeSection(word: string, index: number): boolean {
  return word === word.toUpperCase() || (word !== 'init' && word.toUpperCase() === Object.keys(SECTION_HELP)[index]);
}

const endOf = (tokens: readonly IToken[], keyword: Name): number =>
  tokens.length > 0 ? nameOf(tokens[tokens.length - 1]).end : keyword.end;

/** A statement ends at a `;` outside any `case`. Where an `esac` is missing, it ends at the `;` before the next `:=`. */
function statementsIn(tokens: IToken[]): IToken[][] {
  const ends = [0];
  let cases = 0;
  let lastSemicolon = 0;
  for (const [at, { image }] of tokens.entries()) {
    if (image === 'case') cases++;
    else if (image === 'esac') cases = Math.max(0, cases - 1);
    else if (image === ';') lastSemicolon = at + 1;
    else if (image === ':=') cases = 0;
    if (cases === 0 && lastSemicolon > ends[ends.length - 1] && (image === ';' || image === ':='))
      ends.push(lastSemicolon);
  }
  return ends.map((start, index) => tokens.slice(start, ends[index + 1])).filter((part) => part.length > 0);
}
