import type { YosysRun } from '../sources.ts';
import { LISTING_FILE } from './listing.ts';

/**
 * What we ask of Yosys: to elaborate the design, and to optimise nothing. Its optimisations drop unused registers, and
 * give `x` whatever value suits them, where we need it to be free.
 *
 * The file's name is our own, and `top` is a checked identifier, so no text of the user's can become a command.
 */
export function scriptFor(top: string | undefined): string {
  return [
    `read_verilog -formal -sv -nopp -noblackbox -mem2reg ${top ? '-defer' : ''} ${LISTING_FILE}`,
    `hierarchy -check ${top ? `-top \\${top}` : '-auto-top'}`,
    'proc -noopt -norom',
    // With a buffer in each assignment, every bit keeps its one name, and shows all its drivers.
    'tee -q insbuf',
    // Into the log: each write to a file would copy all that the file has so far.
    'write_json',
  ].join('\n');
}

/** With the JSON that ends the log of that script as the output. */
export function withJsonApart({ log }: YosysRun): YosysRun {
  const [start, end] = [log.lastIndexOf('{\n  "creator": "Yosys'), log.lastIndexOf('\n}\n') + 3];
  if (start < 0 || end < start || log.includes('ERROR', end)) return { output: undefined, log };
  return { output: log.slice(start, end), log: log.slice(0, start) };
}
