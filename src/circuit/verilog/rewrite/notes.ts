import { Report } from '../../report.ts';
import { code, type Node, positionOf } from '../syntax/tokens.ts';
import type { ConcurrentNote } from './concurrent.ts';
import type { CopyNote } from './declaration-copies.ts';
import { ONE } from './markers.ts';

const keyOf = ({ file, offset }: Pick<Node, 'file' | 'offset'>): string => `${offset}:${file.name}`;

export interface CheckNote {
  readonly label?: string;
  /** Its `assert`, `assume` or `cover`. */
  readonly word: Node;
}

/** What the rewriting has to say: to the user now, and to whoever reads Yosys's answer. */
export class Notes {
  readonly report = new Report();
  /** By the tokens that end the check. */
  readonly checks = new Map<Node, CheckNote>();
  /** By the check's keyword. */
  readonly concurrent = new Map<Node, ConcurrentNote>();
  /** By the copy's name. */
  readonly copies = new Map<string, CopyNote>();
  copyCount = 0;
  /** The instances that a `bind` puts in one instance, by their whole names. */
  readonly bound: { readonly at: Node; readonly prefix: string }[] = [];
  private readonly limits = new Map<string, string>();
  private readonly said = new Set<string>();

  error(at: Node, message: string): void {
    if (this.isNew(at, message)) this.report.error(positionOf(at), message, at.text.length);
  }

  warning(at: Node, message: string): void {
    if (this.isNew(at, message)) this.report.warning(positionOf(at), message, at.text.length);
  }

  /**
   * An expression with this value, unless the condition holds. Then it is no constant, so Yosys stops there, before it
   * has built anything, and `limitAt` tells why.
   */
  unlessOverLimit(at: Node, condition: readonly Node[], value: readonly Node[], message: string): Node[] {
    this.limits.set(keyOf(at), message);
    return code(at)`(${condition} ? $signed(${ONE}) : ${value})`;
  }

  limitAt(at: Node): string | undefined {
    return this.limits.get(keyOf(at));
  }

  private isNew(at: Node, message: string): boolean {
    const key = `${keyOf(at)}:${message}`;
    return !this.said.has(key) && Boolean(this.said.add(key));
  }
}
