/** Event controls and delays that Yosys refuses, or reads as something else. */
import { quotedList } from '../../report.ts';
import { type Construct, descendants, simple, tokensIn } from '../syntax/constructs.ts';
import { code, inside, isName, joined, type Node, nameOf, namesIn, split } from '../syntax/tokens.ts';
import { ANY_EDGE } from './markers.ts';
import type { Notes } from './notes.ts';
import { ownNamesOf } from './references.ts';

/** The edges in the event control of a process, each with its `posedge` or `negedge`. */
export function edgesOf({ body: [control] }: Construct): Node[][] {
  const events = control?.keyword === '@' ? split(inside(control.head[1])).flatMap((part) => split(part, 'or')) : [];
  return events.filter(([first]) => /^(pos|neg)edge$/.test(first?.text));
}

/** Whether the construct is an `if` on the signal of this edge, as for an asynchronous reset. */
export function tests({ keyword, head }: Construct, edge: readonly Node[]): boolean {
  return keyword === 'if' && namesIn(edge.slice(1)).every((name) => namesIn(head).includes(name));
}

/** The edges of a process that reset nothing. */
export function clockEdgesOf(process: Construct): Node[][] {
  const [edges, all] = [edgesOf(process), descendants([process])];
  return edges.length < 2 ? edges : edges.filter((edge) => !all.some((construct) => tests(construct, edge)));
}

/**
 * A process on several edges, none of which it reads, as one on a wire that stands for them all; with that wire's declaration.
 * Undefined for any other process.
 */
export function onOneWire(process: Construct): [Construct, Construct] | undefined {
  const edges = edgesOf(process);
  if (edges.length < 2) return undefined;
  const [control] = process.body;
  const signals = new Set(edges.flatMap((edge) => namesIn(edge.slice(1))));
  // An `if` at the start may test a reset under another name.
  const mayReset =
    signals.size > 1 && descendants(control.body).find(({ keyword }) => keyword !== 'begin')?.keyword === 'if';
  if (mayReset || tokensIn(control.body).some((token) => signals.has(nameOf(token)))) return undefined;
  const [at] = control.head;
  const v = code(at);
  const wire = `${ANY_EDGE}${at.offset}_${edges[0][0].offset}`;
  const rising = edges.map(([word, ...signal]) => v`${word.text === 'posedge' ? '' : '!'} ${signal}`);
  return [
    simple(v`wire ${wire} = |{${joined(rising, at)}};`),
    { ...process, body: [{ ...control, head: v`@(posedge ${wire})` }] },
  ];
}

/** `isSignal` tells a net or variable of the module from a constant, a function or a keyword. */
export function warnOfTiming(process: Construct, isSignal: (name: string) => boolean, notes: Notes): void {
  const all = descendants([process]);
  const delay = all.find(({ keyword }) => keyword === '#');
  if (delay) notes.warning(delay.head[0], 'a delay is ignored, so what follows it happens at once');
  const [control] = process.body;
  const listed = control?.keyword === '@' && edgesOf(process).length === 0 ? namesIn(control.head) : [];
  if (listed.length === 0 || listed.includes('$global_clock')) return;
  const own = Object.values(ownNamesOf(process)).flatMap((names) => [...names]);
  const read = tokensIn(control.body)
    .filter((token, at, tokens) => isName(token) && tokens[at - 1]?.text !== '.')
    .map(nameOf);
  const missing = [...new Set(read)].filter((name) => isSignal(name) && !listed.includes(name) && !own.includes(name));
  if (missing.length > 0)
    notes.warning(
      control.head[0],
      `this block is read as 'always @*', though its list leaves out ${quotedList(missing)}`,
    );
}
