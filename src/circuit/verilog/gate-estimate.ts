import type { Bit, YosysCell } from './yosys-json.ts';

/** A full adder has nine. */
const GATES_PER_PRODUCT_BIT = 5;

/**
 * Fewer gates than a product, quotient or power will take, and 0 for any other cell. It tells in no time that a design is
 * far too large. `simplify` gives the constant that a bit is known to be.
 */
export function leastGatesOf({ type, connections }: YosysCell, simplify: (bit: Bit) => Bit): number {
  if (!/^\$(mul|div|mod|pow)$/.test(type)) return 0;
  const width = connections.Y?.length ?? 0;
  const variables = (bits: readonly Bit[] = []): number =>
    new Set(bits.map(simplify).filter((bit) => typeof bit === 'number')).size;
  const [a, b] = [variables(connections.A?.slice(0, width)), variables(connections.B?.slice(0, width))];
  // The first squares of a narrow base are narrow too.
  const squarings = a > 1 ? Math.max(b - Math.log2(width), 0) : 0;
  const productBits = type === '$pow' ? squarings * width * width : type === '$mul' ? a * b : a * a;
  return (GATES_PER_PRODUCT_BIT * productBits) / 2;
}
