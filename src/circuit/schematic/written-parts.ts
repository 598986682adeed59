import type { Circuit } from '../circuit.ts';
import type { Parts } from './part.ts';

/** The gates as the user wrote them, one for each net. */
export function writtenParts({ nets, latches, inputs }: Circuit): Parts {
  const keys = new Map(nets.map(({ name }, key) => [name, key]));
  const resets = new Map(latches.map(({ name, reset }) => [name, reset]));
  const inputNames = new Set(inputs.map(({ name }) => name));
  return {
    size: nets.length,
    has: () => true,
    part(key) {
      const { name, literal, position, driver } = nets[key];
      const type = driver?.type ?? (inputNames.has(name) ? 'INPUT' : 'GND');
      const pins = driver?.operands.map((part) => ({ part, inverted: false })) ?? [];
      return { key, type, label: name, nets: [name], literal, pins, position, reset: resets.get(name) };
    },
    pinFor(name) {
      const part = keys.get(name);
      return part === undefined ? undefined : { part, inverted: false };
    },
  };
}
