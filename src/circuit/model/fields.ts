import type { SourcePosition } from '../circuit.ts';

export interface Field extends SourcePosition {
  readonly text: string;
}

/** The words of each line that has any before its comment. With `continues`, a line that ends in `\` goes on in the next. */
export function* fieldsOf(file: string, text: string, comment: string, continues = false): Generator<Field[]> {
  let fields: Field[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const [code] = line.split(comment, 1);
    for (const match of code.matchAll(/\S+/g))
      fields.push({ text: match[0], file, line: index + 1, column: match.index + 1 });
    if (continues && fields.at(-1)?.text === '\\') fields.pop();
    else if (fields.length > 0) {
      yield fields;
      fields = [];
    }
  }
  if (fields.length > 0) yield fields;
}

export const positionOfField = ({ file, line, column }: Field): SourcePosition => ({ file, line, column });
