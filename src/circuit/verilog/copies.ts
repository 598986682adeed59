/** What can be settled only in the flat design: the signals behind hierarchical names, and the targets of `bind`. */
import { quoted, type Report } from '../report.ts';
import { bufferOf, type FlatDesign, type FlatWire } from './flatten.ts';
import { COPY } from './rewrite/markers.ts';
import type { Notes } from './rewrite/notes.ts';
import { positionOf } from './syntax/tokens.ts';
import { Wiring } from './wiring.ts';

/** Drives each copy that `rewrite/declaration-copies.ts` has declared from the signal that it stands for. */
export function joinCopies(design: FlatDesign, notes: Notes, report: Report): void {
  if (notes.copies.size === 0) return;
  const wiring = new Wiring(design);
  const wires = new Map(design.wires.map((wire) => [wire.scope.prefix + wire.name, wire]));
  const indexIn = (wire: FlatWire | undefined): string => {
    const digits = (wire?.bits ?? []).map((bit) => wiring.rootOf(bit)).reverse();
    const isKnown = digits.length > 0 && digits.every((digit) => digit === '0' || digit === '1');
    return isKnown ? `${Number.parseInt(digits.join(''), 2) | 0}` : '…';
  };
  const used = new Set(design.cells.flatMap(({ connections }) => Object.values(connections).flat()));
  const reported = new Set<object>();
  for (const { name, scope, bits, attributes } of design.wires.filter((wire) => wire.name.includes(COPY))) {
    const [, blocks = '', copy = '', word = ''] = /^(.*\.)?([^.[]+)(\[\d+\])?$/.exec(name) ?? [];
    const note = notes.copies.get(copy);
    if (!note || reported.has(note)) continue;
    let count = 0;
    const path = note.path.replaceAll(
      '[]',
      () => `[${indexIn(wires.get(`${scope.prefix}${blocks}${copy}$${count++}`))}]`,
    );
    const around = ['', ...Array.from(blocks.matchAll(/\./g), ({ index }) => blocks.slice(0, index + 1))];
    const target = (note.isAbsolute ? [''] : around.map((block) => scope.prefix + block))
      .map((prefix) => wires.get(prefix + path + word))
      .findLast((wire) => wire);
    const isWritten = attributes.init !== undefined || bits.some((bit) => wiring.driversOf(bit).length > 0);
    if (target?.bits.length === bits.length && !isWritten) {
      design.cells.push(bufferOf(target.bits, bits, scope));
      continue;
    }
    // Its reader may stand in a generate block that is off.
    if (!isWritten && !bits.some((bit) => used.has(bit))) continue;
    reported.add(note);
    const cause = isWritten
      ? 'is written through a hierarchical name, which is not supported'
      : target
        ? 'has a width that a hierarchical name cannot follow'
        : 'is not in the design, as its parameters and indices have it';
    report.error(positionOf(note.at), `${quoted(path)} ${cause}`, note.at.text.length);
  }
}

export function checkBinds({ wires }: FlatDesign, notes: Notes, report: Report): void {
  const prefixes = [...new Set(wires.map(({ scope }) => scope.prefix))];
  for (const { at, prefix } of notes.bound) {
    if (!prefixes.some((each) => each.startsWith(`${prefix}.`) || each.startsWith(`${prefix}[`)))
      report.error(
        positionOf(at),
        `${quoted(prefix)} cannot be bound, as its target is not in the design`,
        at.text.length,
      );
  }
}
