/** SMV, as NuSMV 2.7 reads it. See docs/models.md. */
import type { Circuit } from '../circuit.ts';
import { assemble } from '../model/assemble.ts';
import { LimitedBuilder, TooLarge } from '../model/limited-builder.ts';
import { type Report, startOf } from '../report.ts';
import { Encoder } from './encoder.ts';
import { flatten } from './flatten.ts';
import { parseSmv, STACK_LIMIT } from './parse.ts';
import { Source } from './source.ts';

export function readSmv(file: string, text: string, report: Report): Circuit | undefined {
  const source = new Source(file, text, report);
  const program = parseSmv(source);
  if (report.failed && program.modules.length === 0) return undefined;
  const builder = new LimitedBuilder('main');
  try {
    const model = flatten(source, program, builder);
    const draft = model && new Encoder(source, model, builder).encode();
    if (!draft || report.failed) return undefined;
    const compassion = model.statements.find(
      ({ statement }) => statement.kind === 'constraint' && statement.section === 'COMPASSION',
    );
    if (compassion && draft.specifications?.some(({ kind }) => kind === 'ctl')) {
      source.warning(
        compassion.statement,
        'as in NuSMV, only LTL properties heed COMPASSION; the CTL properties ignore it',
      );
    }
    return assemble(builder, draft);
  } catch (error) {
    if (error instanceof TooLarge) report.error(startOf(file), error.message);
    else if (error instanceof RangeError) report.error(startOf(file), STACK_LIMIT.replace('this', 'an expression'));
    else throw error;
    return undefined;
  }
}
