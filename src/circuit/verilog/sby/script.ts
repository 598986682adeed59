/** What the `[script]` of a `.sby` file says of the design. None of it is run. */
import type { SourcePosition } from '../../circuit.ts';
import { normalised } from '../../paths.ts';
import { quoted, type Report } from '../../report.ts';
import type { CheckRole } from '../draft.ts';
import type { ParameterSetting, Source } from '../project.ts';
import type { Line } from './sections.ts';

/** These only prepare, optimise or print. */
const SKIPPED =
  /^(proc(_\w+)?|flatten|opt(_\w+)?|clean|wreduce|share|peepopt|alumacc|memory(_(collect|dff|map|nordff|share|unpack|narrow))?|dffunmap|async2sync|simplemap|aigmap|pmuxtree|bmuxmap|demuxmap|splitnets|uniquify|autoname|check|stat|ls|dump|show|log|echo|write_\w+)$/;
const READ_FLAGS =
  /^-(sv(20(05|09|12))?|vlog(95|2k)|formal|defer|(no)?mem2reg|noopt|noblackbox|nosynthesis|nodisplay|noautowire|pwires)$/;
const CHECK_FLAGS: Readonly<Record<string, CheckRole | undefined>> = {
  '-assert': 'bad',
  '-assume': 'constraint',
  '-cover': 'cover',
};

/** A word, a string in quotes, or a comment. */
const WORD = /"(?:[^"\\]|\\.)*";?|#.*|\S+/g;
const unquoted = (word: string): string => word.replace(/^"(.*)"$/, '$1');

export class Script {
  readonly sources: Source[] = [];
  readonly includes: string[] = [];
  readonly parameters: ParameterSetting[] = [];
  readonly early = new Set<CheckRole>();
  top: string | undefined;
  assertsOneDriver = false;
  hasFreeClocks = false;
  /** The changes since the last file. */
  private macros = new Map<string, string | undefined>();

  constructor(private readonly report: Report) {}

  read({ text, position }: Line): void {
    const commands: string[][] = [[]];
    for (const word of (text.match(WORD) ?? []).filter((each) => !each.startsWith('#'))) {
      commands[commands.length - 1].push(word.replace(/;+$/, ''));
      if (word.endsWith(';')) commands.push([]);
    }
    for (const [name, ...rest] of commands.map((words) => words.filter((word) => word !== ''))) {
      const refused = name === undefined ? undefined : this.command(name, rest, position);
      if (refused === undefined) continue;
      const what = quoted(`${name} ${refused}`.trim());
      this.report.error(
        position,
        `the command ${what} is not supported, and skipping it could change the meaning`,
        text.length,
      );
    }
  }

  /** If it is refused, the argument at fault, which is empty where the whole command is. */
  private command(name: string, words: string[], position: SourcePosition): string | undefined {
    switch (name) {
      case 'read':
        return this.readSetting(words) ? undefined : this.readFiles(words, position);
      case 'read_verilog':
        return this.readFiles(words, position);
      case 'verilog_defines':
        return this.options(words, this.macros).at(0);
      case 'prep':
      case 'hierarchy':
        return this.hierarchy(words, position);
      case 'chparam':
        return this.chparam(words, position);
      case 'chformal': {
        const other = words.find((word) => word !== '-early' && !CHECK_FLAGS[word]);
        const roles = words.flatMap((word) => CHECK_FLAGS[word] ?? []);
        for (const role of roles.length > 0 ? roles : Object.values(CHECK_FLAGS)) if (role) this.early.add(role);
        return other ?? (words.includes('-early') ? undefined : '');
      }
      case 'tribuf':
        this.assertsOneDriver ||= words.includes('-formal');
        return words.find((word) => word !== '-formal' && word !== '-merge');
      case 'clk2fflogic':
        this.hasFreeClocks = true;
        return words.at(0);
      case 'setundef':
        return words.find((word) => word !== '-undriven' && word !== '-anyseq');
      case 'rename':
        return words.find((word) => word !== '-witness' && word !== '-enumerate');
      case 'techmap':
        return words.at(0);
      default:
        return SKIPPED.test(name) ? undefined : '';
    }
  }

  /** The forms of `read` that read no file. */
  private readSetting([flag, ...words]: readonly string[]): boolean {
    if (flag === '-define') for (const word of words) this.macros.set(...definitionOf(word));
    else if (flag === '-undef') for (const word of words) this.macros.set(word, undefined);
    else if (flag === '-incdir') this.includes.push(...words.map(unquoted));
    else if (flag === '-verific' || flag === '-noverific')
      this.macros.set('VERIFIC', flag === '-verific' ? '1' : undefined);
    else return false;
    return true;
  }

  private readFiles(words: readonly string[], position: SourcePosition): string | undefined {
    const own = new Map<string, string | undefined>();
    if (words.includes('-formal')) own.set('FORMAL', '1');
    else if (!words.includes('-nosynthesis')) own.set('SYNTHESIS', '1');
    for (const word of this.options(words, own).filter((each) => !READ_FLAGS.test(each))) {
      if (word.startsWith('-')) return word;
      this.sources.push({ path: normalised(unquoted(word)), position, before: this.macros, own });
      this.macros = new Map();
    }
    return undefined;
  }

  /** Takes `-D`, `-U` and `-I`, and leaves the rest. */
  private options(words: readonly string[], macros: Map<string, string | undefined>): string[] {
    const rest: string[] = [];
    for (let at = 0; at < words.length; at++) {
      const [, letter, attached] = /^-([DUI])(.*)$/.exec(words[at]) ?? [];
      const value = letter === undefined ? words[at] : attached || (words[++at] ?? '');
      if (letter === 'D') macros.set(...definitionOf(value));
      else if (letter === 'U') macros.set(value, undefined);
      else (letter === 'I' ? this.includes : rest).push(unquoted(value));
    }
    return rest;
  }

  private hierarchy(words: readonly string[], position: SourcePosition): string | undefined {
    for (let at = 0; at < words.length; at++) {
      if (words[at] === '-top' && at + 1 < words.length) this.top = words[++at].replace(/^\\/, '');
      else if (words[at] === '-chparam' && at + 2 < words.length)
        this.parameters.push({ name: words[++at], value: words[++at], position });
      else if (
        !/^-(auto-top|flatten|(sim|smt)?check|ifx|memx|nomem|(no)?rdff|nokeepdc|keep_\w+|purge_lib)$/.test(words[at])
      )
        return words[at];
    }
    return undefined;
  }

  private chparam(words: readonly string[], position: SourcePosition): string | undefined {
    const settings: ParameterSetting[] = [];
    let at = 0;
    for (; words[at] === '-set' && at + 2 < words.length; at += 3)
      settings.push({ name: words[at + 1], value: words[at + 2], position });
    const modules = words.slice(at).map((word) => word.replace(/^(\$abstract)?\\/, ''));
    for (const module of modules.length > 0 ? modules : [undefined])
      this.parameters.push(...settings.map((setting) => ({ ...setting, module })));
    return modules.find((word) => word.startsWith('-'));
  }
}

function definitionOf(word: string): [string, string] {
  const [name, ...value] = word.split('=');
  return [name, value.join('=')];
}
