import type { AigerFile, Entry } from './aiger-file.ts';

export function printAsciiAiger(aiger: AigerFile): string {
  const { ands } = aiger;
  const gates: string[] = [];
  for (let at = 0; at < ands.length; at += 3) gates.push(`${ands[at]} ${ands[at + 1]} ${ands[at + 2]}\n`);
  return sections(aiger, false) + gates.join('') + symbolTable(aiger);
}

/** The file's variables must be numbered in order, and each gate's larger operand must come first. */
export function printBinaryAiger(aiger: AigerFile): Uint8Array {
  const { ands } = aiger;
  const head = new TextEncoder().encode(sections(aiger, true));
  const tail = new TextEncoder().encode(symbolTable(aiger));
  const bytes = new Uint8Array(head.length + 4 * ands.length + tail.length);
  let end = head.length;
  const pack = (value: number): void => {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) bytes[end++] = (rest & 0x7f) | 0x80;
    bytes[end++] = rest;
  };
  bytes.set(head);
  for (let at = 0; at < ands.length; at += 3) {
    pack(ands[at] - ands[at + 1]);
    pack(ands[at + 1] - ands[at + 2]);
  }
  bytes.set(tail, end);
  return bytes.slice(0, end + tail.length);
}

/** The header and all that comes before the gates. */
function sections(aiger: AigerFile, binary: boolean): string {
  const { inputs, latches, outputs, bad, constraints, justice, fairness } = aiger;
  const literals = (entries: readonly Entry[]): number[] => entries.map(({ literal }) => literal);
  const extensions = [bad.length, constraints.length, justice.length, fairness.length];
  while (extensions.at(-1) === 0) extensions.pop();
  const counts = [
    aiger.maxVariable,
    inputs.length,
    latches.length,
    outputs.length,
    aiger.ands.length / 3,
    ...extensions,
  ];
  const lines = [
    `${binary ? 'aig' : 'aag'} ${counts.join(' ')}`,
    ...(binary ? [] : literals(inputs)),
    ...latches.map(({ literal, next, reset }) => `${binary ? '' : `${literal} `}${next}${reset ? ` ${reset}` : ''}`),
    ...literals([...outputs, ...bad, ...constraints]),
    ...justice.map((property) => property.literals.length),
    ...literals([...justice.flatMap((property) => property.literals), ...fairness]),
  ];
  return `${lines.join('\n')}\n`;
}

function symbolTable({ symbols, comment }: AigerFile): string {
  const table = [...symbols].map(([key, { name }]) => `${key} ${name}\n`).join('');
  return comment === '' ? table : `${table}c\n${comment.trimEnd()}\n`;
}
