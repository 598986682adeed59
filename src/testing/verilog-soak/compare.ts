/** Simulates designs with Icarus Verilog and with our own simulator, on the same inputs. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findCommand } from '../../../scripts/find-browser.js';
import { type Circuit, resetState } from '../../circuit/circuit.ts';
import { formatDiagnostic } from '../../circuit/diagnostic.ts';
import { type LoadHost, loadCircuit } from '../../circuit/load.ts';
import { evaluate, literalValue, nextState } from '../../circuit/simulator.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { batchingHost } from './batch.ts';
import { type Design, INPUTS } from './designs.ts';

export const icarusPath: string | undefined = findCommand(['iverilog']);

export interface Comparison {
  readonly disagreements: string[];
  /** Those that Icarus could run. It crashes on about one in a thousand. */
  readonly designs: number;
  readonly bits: number;
  /** Of those, how many Icarus gave as `x`. */
  readonly unknownBits: number;
}

const STEPS = 24;
const WIDTHS = Object.values(INPUTS);
const CLOCKS = 2;

/** For each step, a binary digit for each bit of the inputs, most significant first. */
function stimulusOf({ seed }: Design): string[] {
  const random = new Random(~seed);
  const digits = (width: number): string =>
    range(width)
      .map(() => random.bit())
      .join('');
  return range(STEPS).map(
    (step) =>
      digits(CLOCKS) +
      Number(step > 0 && random.chance(0.1)) +
      WIDTHS.slice(CLOCKS + 1)
        .map(digits)
        .join(''),
  );
}

/** The clocks change first, so that an edge sees the data of the step before. */
function benchFor(design: Design): string {
  const { seed, hasFreeClocks } = design;
  const names = Object.keys(INPUTS);
  const [clocks, data] = [names.slice(0, CLOCKS), names.slice(CLOCKS)].map((part) => `{${part.join(', ')}}`);
  const steps = stimulusOf(design).map((digits, step) => {
    const edge = hasFreeClocks ? `${clocks} = 'b${digits.slice(0, CLOCKS)};` : `clk = ${Number(step > 0)};`;
    const rest = `${data} = 'b${digits.slice(CLOCKS)}; ${hasFreeClocks ? '' : 'clk = 0;'}`;
    return `${edge} ${step > 0 ? '#1' : ''} ${rest} #1 top.show; #1;`;
  });
  return `module bench_${seed}; ${names.map((name, at) => `reg [${WIDTHS[at] - 1}:0] ${name};`).join(' ')}
    top_${seed} top(${names.join(', ')}, ); initial begin #0;\n${steps.join('\n')} end endmodule\n`;
}

/** The outputs of each design at each step, by its seed. One that Icarus cannot run is left out. */
function simulateInIcarus(designs: readonly Design[]): Map<number, string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'ringside-icarus-'));
  const run = (command: string, ...args: string[]): string => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', timeout: 120_000 });
    if (status !== 0) throw new Error(`Icarus failed: ${stderr}`);
    return stdout;
  };
  try {
    writeFileSync(join(folder, 'all.sv'), designs.map((design) => design.reference + benchFor(design)).join(''));
    run('iverilog', '-g2012', '-gstrict-expr-width', '-o', 'all', 'all.sv');
    const outputs = new Map(designs.map(({ seed }): [number, string[]] => [seed, []]));
    for (const [, seed, digits] of run('vvp', '-n', 'all').matchAll(/^(\d+) ([01xz]+)$/gm))
      outputs.get(Number(seed))?.push(digits);
    return outputs;
  } catch {
    const halves =
      designs.length > 1 ? [designs.slice(0, designs.length >> 1), designs.slice(designs.length >> 1)] : [];
    return new Map(halves.flatMap((half) => [...simulateInIcarus(half)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** With every `x` of the design at one value. */
function simulate(circuit: Circuit, design: Design, unknown: number): string[] {
  let state = resetState(circuit);
  return stimulusOf(design).map((digits) => {
    let at = 0;
    const ports = WIDTHS.flatMap((width) => {
      at += width;
      return [...digits.slice(at - width, at)].reverse().map(Number);
    });
    const values = evaluate(
      circuit,
      state,
      circuit.inputs.map((_, input) => ports[input] ?? unknown),
    );
    state = nextState(circuit, values);
    return circuit.outputs
      .map(({ literal }) => literalValue(values, literal))
      .reverse()
      .join('');
  });
}

/** The first way in which our reading differs from `expected`, if any. Where that has `x`, ours must take both values. */
async function disagreementOn(
  design: Design,
  expected: readonly string[],
  host: LoadHost,
): Promise<string | undefined> {
  const { circuit, diagnostics } = await loadCircuit(
    [{ name: 'design.sv', content: design.text }],
    {
      top: `top_${design.seed}`,
    },
    host,
  );
  if (!circuit || diagnostics.length > 0) return diagnostics.map(formatDiagnostic).join('\n');
  if (design.hasFreeClocks !== (circuit.clocks !== undefined)) return 'it is read with the wrong clocks';
  const free = circuit.latches.find(({ reset }) => reset === 'free');
  if (free) return `${free.name} has lost its initial value`;
  const [low, high] = [0, 1].map((unknown) => simulate(circuit, design, unknown));
  const ours = low.map((digits, step) =>
    [...digits].map((digit, at) => (digit === high[step][at] ? digit : 'x')).join(''),
  );
  const step = ours.findIndex((digits, at) => digits !== expected[at]);
  return step < 0 ? undefined : `at step ${step}, Icarus has\n${expected[step]} and we have\n${ours[step]}`;
}

/** One run of Icarus and one of Yosys serve all the designs. */
export async function compareWithIcarus(all: readonly Design[]): Promise<Comparison> {
  const expected = simulateInIcarus(all);
  const designs = all.filter(({ seed }) => expected.has(seed));
  const host = batchingHost();
  const found = await Promise.all(
    designs.map((design) => disagreementOn(design, expected.get(design.seed) ?? [], host)),
  );
  const disagreements = found.flatMap((text, at) => (text ? `design ${designs[at].seed}: ${text}` : []));
  const digits = [...expected.values()].flat().join('');
  return { disagreements, designs: designs.length, bits: digits.length, unknownBits: digits.split('x').length - 1 };
}
