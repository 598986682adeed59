/**
 * The grammar of one statement of SMV (Cavada and others, "NuSMV 2.7 User Manual", chapter 2). Chevrotain runs each
 * rule once with no input to learn its shape, so whatever looks into a value is wrapped in `ACTION`.
 */
import { EmbeddedActionsParser, type IParserErrorMessageProvider, type IToken, tokenMatcher } from 'chevrotain';
import { quoted } from '../report.ts';
import { checked, operation, Yard } from './precedence.ts';
import { SmvError } from './source.ts';
import type { Bounds, Expression, Heading, Name, Phase, Span, SpecificationSyntax, TypeSyntax } from './syntax.ts';
import {
  Binary,
  BoundedPrefix,
  FunctionName,
  fixed,
  Identifier,
  Numeral,
  nameOf,
  Prefix,
  VOCABULARY,
  WordConstant,
} from './tokens.ts';

const EXPECTED_IN: Readonly<Record<string, string>> = { type: 'a type', member: 'a name or a number', path: 'a name' };

/** Each message is only what was expected; `parse.ts` says the rest. */
const messages: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? expected.name,
  buildNotAllInputParsedMessage: () => "an operator or ';'",
  buildNoViableAltMessage: ({ ruleName }) => EXPECTED_IN[ruleName] ?? 'an expression',
  buildEarlyExitMessage: ({ ruleName }) => (ruleName === 'members' ? 'a name or a number' : 'an expression'),
};

const UNARY_NAMES: Readonly<Record<string, string>> = { '-': 'negative', '+': 'positive' };

export class Grammar extends EmbeddedActionsParser {
  constructor() {
    super(VOCABULARY, { maxLookahead: 1, skipValidations: true, errorMessageProvider: messages });
    this.performSelfAnalysis();
  }

  readonly heading = this.RULE('heading', (): Heading => {
    const name = nameOf(this.CONSUME(Identifier));
    const parameters: Name[] = [];
    this.OPTION(() => {
      this.CONSUME(fixed('('));
      this.MANY_SEP({ SEP: fixed(','), DEF: () => parameters.push(nameOf(this.CONSUME1(Identifier))) });
      this.CONSUME(fixed(')'));
    });
    return { name, parameters };
  });

  readonly declaration = this.RULE('declaration', (): { target: Expression; type: TypeSyntax } => {
    const target = this.SUBRULE(this.path);
    this.CONSUME(fixed(':'));
    const type = this.SUBRULE(this.type);
    this.CONSUME(fixed(';'));
    return { target, type };
  });

  /** Of `ASSIGN`, and of `DEFINE` too. */
  readonly assignment = this.RULE('assignment', (): { phase: Phase; target: Expression; value: Expression } => {
    const phase = this.OPTION(() => {
      const { image } = this.OR([
        { ALT: () => this.CONSUME(fixed('init')) },
        { ALT: () => this.CONSUME(fixed('next')) },
      ]);
      this.CONSUME(fixed('('));
      return image as Phase;
    });
    const target = this.SUBRULE(this.path);
    if (phase) this.CONSUME(fixed(')'));
    this.CONSUME(fixed(':='));
    const value = this.SUBRULE(this.expression);
    this.CONSUME(fixed(';'));
    return { phase: phase ?? 'always', target, value };
  });

  readonly constraint = this.RULE('constraint', (): Expression[] => {
    const condition = this.SUBRULE(this.expression);
    this.OPTION(() => this.CONSUME(fixed(';')));
    return [condition];
  });

  readonly compassion = this.RULE('compassion', (): Expression[] => {
    this.CONSUME(fixed('('));
    const request = this.SUBRULE(this.expression);
    this.CONSUME(fixed(','));
    const response = this.SUBRULE1(this.expression);
    this.CONSUME(fixed(')'));
    this.OPTION(() => this.CONSUME(fixed(';')));
    return [request, response];
  });

  readonly specification = this.RULE('specification', (): Pick<SpecificationSyntax, 'name' | 'formula' | 'context'> => {
    const name = this.OPTION(() => {
      this.CONSUME(fixed('NAME'));
      const path = this.SUBRULE(this.path);
      this.CONSUME(fixed(':='));
      return path;
    });
    const formula = this.SUBRULE(this.expression);
    const context = this.OPTION1(() => {
      this.CONSUME(fixed('IN'));
      return this.SUBRULE1(this.path);
    });
    this.OPTION2(() => this.CONSUME(fixed(';')));
    return { name, formula, context };
  });

  readonly constants = this.RULE('constants', (): Name[] => {
    const names = this.OPTION(() => this.SUBRULE(this.members));
    this.CONSUME(fixed(';'));
    return names ?? [];
  });

  readonly isa = this.RULE('isa', (): Name => nameOf(this.CONSUME(Identifier)));

  private readonly type = this.RULE('type', (): TypeSyntax => {
    const start = this.nextStart();
    const span = (): Span => this.spanFrom(start);
    return this.OR<TypeSyntax>([
      { ALT: () => this.CONSUME(fixed('boolean')) && { kind: 'boolean', ...span() } },
      {
        ALT: () => {
          const sign = this.OPTION(() =>
            this.OR1([{ ALT: () => this.CONSUME(fixed('signed')) }, { ALT: () => this.CONSUME(fixed('unsigned')) }]),
          );
          this.CONSUME(fixed('word'));
          this.CONSUME(fixed('['));
          const width = this.SUBRULE(this.expression);
          this.CONSUME(fixed(']'));
          return { kind: 'word', signed: sign?.image === 'signed', width, ...span() };
        },
      },
      {
        ALT: () => {
          this.CONSUME(fixed('{'));
          const values = this.SUBRULE(this.members);
          this.CONSUME(fixed('}'));
          return { kind: 'enumeration', values, ...span() };
        },
      },
      {
        ALT: () => {
          this.CONSUME(fixed('array'));
          const range = this.SUBRULE(this.range);
          this.CONSUME(fixed('of'));
          return { kind: 'array', ...range, element: this.SUBRULE(this.type), ...span() };
        },
      },
      {
        GATE: () => this.isAhead(1, 'process') || this.isAhead(2, ';', '(') || this.isMissingSemicolon(),
        ALT: () => {
          const isProcess = this.OPTION1(() => this.CONSUME(fixed('process'))) !== undefined;
          const module = nameOf(this.CONSUME(Identifier));
          const actuals: Expression[] = [];
          this.OPTION2(() => {
            this.CONSUME(fixed('('));
            this.MANY_SEP({ SEP: fixed(','), DEF: () => actuals.push(this.SUBRULE1(this.expression)) });
            this.CONSUME(fixed(')'));
          });
          return { kind: 'instance', module, actuals, isProcess, ...span() };
        },
      },
      { ALT: () => ({ kind: 'range', ...this.SUBRULE1(this.range), ...span() }) },
    ]);
  });

  private readonly range = this.RULE('range', (): { min: Expression; max: Expression } => {
    const range = this.SUBRULE(this.expression);
    return this.ACTION(() => {
      if (range.kind !== 'operation' || range.operator !== '..')
        throw new SmvError(range, 'expected a range, such as 0..7');
      return { min: range.operands[0], max: range.operands[1] };
    });
  });

  private readonly members = this.RULE('members', (): Name[] => {
    const members: Name[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: fixed(','), DEF: () => members.push(this.SUBRULE(this.member)) });
    return members;
  });

  private readonly member = this.RULE('member', (): Name => {
    const start = this.nextStart();
    const parts: string[] = [];
    this.OR([
      { ALT: () => this.AT_LEAST_ONE_SEP({ SEP: fixed('.'), DEF: () => parts.push(this.CONSUME(Identifier).image) }) },
      { ALT: () => parts.push(this.CONSUME(fixed('TRUE')).image) },
      { ALT: () => parts.push(this.CONSUME(fixed('FALSE')).image) },
      { ALT: () => parts.push(String(this.SUBRULE(this.integer))) },
    ]);
    return { text: parts.join('.'), ...this.spanFrom(start) };
  });

  private readonly integer = this.RULE('integer', (): number => {
    const sign = this.OPTION(() =>
      this.OR([{ ALT: () => this.CONSUME(fixed('-')) }, { ALT: () => this.CONSUME(fixed('+')) }]),
    );
    const value = Number(this.CONSUME(Numeral).image);
    return sign?.image === '-' ? 0 - value : value;
  });

  private readonly path = this.RULE('path', (): Expression => {
    const yard = new Yard();
    yard.operand(this.OR([{ ALT: () => this.SUBRULE(this.name) }]));
    this.MANY(() => this.SUBRULE(this.suffix, { ARGS: [yard] }));
    return yard.finish();
  });

  private readonly name = this.RULE('name', (): Expression => {
    const token = this.OR([{ ALT: () => this.CONSUME(Identifier) }, { ALT: () => this.CONSUME(fixed('self')) }]);
    const { text, ...span } = nameOf(token);
    return text === 'self' ? { kind: 'self', depth: 0, ...span } : { kind: 'name', name: text, depth: 0, ...span };
  });

  /** Inside `E[p U q]`, the `U` ends the first operand. */
  private readonly expression = this.RULE('expression', (endsAtUntil = false): Expression => {
    const yard = new Yard();
    this.SUBRULE(this.operand, { ARGS: [yard] });
    this.MANY({
      GATE: () =>
        this.isAhead(1, ':') ? yard.innermost === '?' : !(endsAtUntil && !yard.innermost && this.isAhead(1, 'U')),
      DEF: () => {
        const operator = nameOf(
          this.OR([
            { ALT: () => this.CONSUME(Binary) },
            { ALT: () => this.CONSUME(fixed('?')) },
            { ALT: () => this.CONSUME(fixed(':')) },
          ]),
        );
        this.ACTION(() => (operator.text === ':' ? yard.close(operator) : yard.binary(operator, operator.text)));
        this.SUBRULE1(this.operand, { ARGS: [yard] });
      },
    });
    // The operand has taken any closer that is there, so this only tells which is missing.
    if (yard.innermost) this.CONSUME(fixed(yard.innermost === '(' ? ')' : ':'));
    return this.ACTION(() => yard.finish());
  });

  /** With the prefix operators and opening brackets before it, and the suffixes and closing brackets after it. */
  private readonly operand = this.RULE('operand', (yard: Yard): void => {
    this.MANY(() => this.SUBRULE(this.prefix, { ARGS: [yard] }));
    const primary = this.SUBRULE(this.primary);
    this.ACTION(() => yard.operand(primary));
    this.MANY1({
      GATE: () => !this.isAhead(1, ')') || yard.innermost === '(',
      DEF: () =>
        this.OR([
          { ALT: () => this.SUBRULE(this.suffix, { ARGS: [yard] }) },
          {
            ALT: () => {
              const bracket = nameOf(this.CONSUME(fixed(')')));
              this.ACTION(() => yard.close(bracket));
            },
          },
        ]),
    });
  });

  private readonly prefix = this.RULE('prefix', (yard: Yard): void => {
    let bounds: Bounds | undefined;
    const token = this.OR<IToken>([
      { ALT: () => this.CONSUME(fixed('(')) },
      {
        ALT: () => {
          const operator = this.CONSUME(Prefix);
          this.OPTION(() => {
            this.CONSUME(fixed('['));
            const first = this.SUBRULE(this.integer);
            this.CONSUME(fixed(','));
            bounds = [first, this.SUBRULE1(this.integer)];
            this.CONSUME(fixed(']'));
          });
          return operator;
        },
      },
      {
        ALT: () => {
          const operator = this.CONSUME(BoundedPrefix);
          bounds = this.SUBRULE(this.bounds);
          return operator;
        },
      },
    ]);
    this.ACTION(() => {
      const name = nameOf(token);
      if (bounds && !/^([FGHO]|.B.)$/.test(name.text)) throw new SmvError(name, `${quoted(name.text)} takes no bounds`);
      if (name.text === '(') yard.openBracket(name);
      else yard.prefix(name, UNARY_NAMES[name.text] ?? name.text, bounds);
    });
  });

  private readonly bounds = this.RULE('bounds', (): Bounds => {
    const first = this.SUBRULE(this.integer);
    this.CONSUME(fixed('..'));
    return [first, this.SUBRULE1(this.integer)];
  });

  private readonly suffix = this.RULE('suffix', (yard: Yard): void => {
    const around = (base: Expression): Span & { depth: number } => ({
      ...this.spanFrom(base.start),
      depth: base.depth + 1,
    });
    const apply = this.OR<(base: Expression) => Expression>([
      {
        ALT: () => {
          this.CONSUME(fixed('.'));
          const field = nameOf(
            this.OR1([{ ALT: () => this.CONSUME(Identifier) }, { ALT: () => this.CONSUME(Numeral) }]),
          );
          return (base) => ({ kind: 'field', base, field, ...around(base) });
        },
      },
      {
        ALT: () => {
          this.CONSUME(fixed('['));
          const index = this.SUBRULE(this.expression);
          const low = this.OPTION(() => this.CONSUME(fixed(':')) && this.SUBRULE1(this.expression));
          this.CONSUME(fixed(']'));
          return (base) =>
            low
              ? operation(around(base), 'bits', [base, index, low])
              : checked({ kind: 'index', base, index, ...around(base), depth: Math.max(base.depth, index.depth) + 1 });
        },
      },
    ]);
    this.ACTION(() => yard.replaceOperand(apply));
  });

  private readonly primary = this.RULE('primary', (): Expression => {
    const start = this.nextStart();
    const leaf = (): Span & { depth: number } => ({ ...this.spanFrom(start), depth: 0 });
    const made = (operator: string, operands: Expression[], bounds?: Bounds): Expression =>
      this.ACTION(() => operation(this.spanFrom(start), operator, operands, bounds));
    return this.OR<Expression>([
      { ALT: () => this.SUBRULE(this.name) },
      { ALT: () => this.CONSUME(fixed('TRUE')) && { kind: 'boolean', value: true, ...leaf() } },
      { ALT: () => this.CONSUME(fixed('FALSE')) && { kind: 'boolean', value: false, ...leaf() } },
      { ALT: () => ({ kind: 'word', text: this.CONSUME(WordConstant).image, ...leaf() }) },
      {
        ALT: () => {
          const { image } = this.CONSUME(Numeral);
          return this.ACTION(() => ({ kind: 'number', value: BigInt(image), ...leaf() }));
        },
      },
      { ALT: () => made(this.CONSUME(FunctionName).image, this.bracketed(0, '(', ')')) },
      { ALT: () => made('set', this.bracketed(1, '{', '}')) },
      { ALT: () => made('array', this.bracketed(2, '[', ']')) },
      { ALT: () => made(this.CONSUME(fixed('MIN')).image, this.bracketed(3, '[', ']')) },
      { ALT: () => made(this.CONSUME(fixed('MAX')).image, this.bracketed(4, '[', ']')) },
      {
        ALT: () => {
          const arms: Expression[] = [];
          this.CONSUME(fixed('case'));
          this.AT_LEAST_ONE(() => {
            arms.push(this.SUBRULE(this.expression));
            this.CONSUME(fixed(':'));
            arms.push(this.SUBRULE1(this.expression));
            this.CONSUME(fixed(';'));
          });
          this.CONSUME(fixed('esac'));
          return made('case', arms);
        },
      },
      {
        ALT: () => {
          const { image } = this.OR1([
            { ALT: () => this.CONSUME(fixed('E')) },
            { ALT: () => this.CONSUME(fixed('A')) },
          ]);
          this.CONSUME(fixed('['));
          const hold = this.SUBRULE2(this.expression, { ARGS: [true] });
          const bounds = this.OPTION(() => this.CONSUME(fixed('BU')) && this.SUBRULE(this.bounds));
          if (!bounds) this.CONSUME(fixed('U'));
          const goal = this.SUBRULE3(this.expression);
          this.CONSUME(fixed(']'));
          return made(`${image}U`, [hold, goal], bounds);
        },
      },
    ]);
  });

  private readonly list = this.RULE('list', (): Expression[] => {
    const expressions: Expression[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: fixed(','), DEF: () => expressions.push(this.SUBRULE(this.expression)) });
    return expressions;
  });

  /** `occurrence` tells apart the uses within one rule. */
  private bracketed(occurrence: number, opener: string, closer: string): Expression[] {
    this.consume(10 + occurrence, fixed(opener));
    const expressions = this.subrule(occurrence, this.list);
    this.consume(10 + occurrence, fixed(closer));
    return expressions;
  }

  private isAhead(distance: number, ...texts: string[]): boolean {
    return texts.some((text) => tokenMatcher(this.LA(distance), fixed(text)));
  }

  /** A name with no operator after it begins no range. */
  private isMissingSemicolon(): boolean {
    return !tokenMatcher(this.LA(2), Binary) && !this.isAhead(2, '.', '[');
  }

  private nextStart(): number {
    return this.ACTION(() => this.LA(1).startOffset);
  }

  private spanFrom(start: number): Span {
    return this.ACTION(() => ({ start, end: nameOf(this.LA(0)).end }));
  }
}
