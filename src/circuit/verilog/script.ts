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
    'insbuf',
    'write_json output',
  ].join('\n');
}
