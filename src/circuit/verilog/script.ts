/**
 * What we ask of Yosys: to elaborate and flatten the design, and to optimise nothing. Its optimisations drop
 * unused registers, and give `x` whatever value suits them, where we need it to be free.
 *
 * The file names are our own, and `top` is a checked identifier, so no text of the user's can become a command.
 */
export function scriptFor(files: readonly string[], top: string | undefined, systemVerilog: boolean): string {
  const flags = ['-formal', '-noblackbox', '-mem2reg', systemVerilog ? '-sv' : '', top ? '-defer' : ''];
  return [
    `read_verilog ${[...flags, ...files].join(' ')}`,
    `hierarchy -check ${top ? `-top \\${top}` : '-auto-top'}`,
    // As in simulation, the first matching case wins, whatever the source promises.
    'attrmap -remove parallel_case -remove keep_hierarchy',
    'attrmap -modattr -remove keep_hierarchy',
    'proc -noopt -norom',
    'flatten -wb',
    // With a buffer in each assignment, every bit keeps its one name, and shows all its drivers.
    'insbuf',
    'write_json output',
  ].join('\n');
}
