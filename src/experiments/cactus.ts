/** The cactus plot: for each run, the times of the jobs that it finished, the quickest first. */
import { range, scaleLinear } from 'd3';
import { xmlText } from '../support/escape.ts';
import { isFinished } from './columns.ts';
import type { JobResult } from './results.ts';

export interface Cactus {
  readonly curves: readonly { readonly run: string; readonly points: readonly (readonly [number, number])[] }[];
  readonly xTicks: readonly { readonly at: number; readonly label: string }[];
  readonly yTicks: Cactus['xTicks'];
}

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** So that colour is not the only cue. */
export const DASHES = [undefined, '6 3', '2 3', '8 3 2 3', '12 4'];
const SHORTEST_SECONDS = 1e-3;

export function layOutCactus(jobs: readonly JobResult[], { left, right, top, bottom }: Box): Cactus {
  const times = new Map(jobs.map(({ run }) => [run, [] as number[]]));
  for (const { run, result } of jobs)
    if (result && isFinished(result)) times.get(run)?.push(Math.log10(Math.max(SHORTEST_SECONDS, result.seconds)));
  const all = [...times.values()].flat().sort((one, other) => one - other);
  const low = Math.floor(all.at(0) ?? -1);
  const high = Math.max(low + 1, Math.ceil(all.at(-1) ?? 0));
  const x = scaleLinear([0, Math.max(1, Math.ceil(jobs.length / Math.max(1, times.size)))], [left, right]);
  const y = scaleLinear([low, high], [bottom, top]);
  return {
    curves: Array.from(times, ([run, own]) => ({
      run,
      points: own.sort((one, other) => one - other).map((time, index) => [x(index + 1), y(time)] as const),
    })),
    xTicks: x
      .ticks((right - left) / 60)
      .filter(Number.isInteger)
      .map((count) => ({ at: x(count), label: String(count) })),
    yTicks: range(low, high + 1).map((power) => ({ at: y(power), label: (10 ** power).toFixed(Math.max(0, -power)) })),
  };
}

/** Okabe and Ito's, which readers who are colour-blind tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const BOX: Box = { left: 64, right: 544, top: 16, bottom: 336 };
const KEY = { left: BOX.right + 20, line: 18, character: 7 };

export function cactusSvg(jobs: readonly JobResult[]): string {
  const { curves, xTicks, yTicks } = layOutCactus(jobs, BOX);
  const { left, right, top, bottom } = BOX;
  const text = (x: number, y: number, anchor: string, words: string, more = ''): string =>
    `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${more}>${xmlText(words)}</text>`;
  const keys = curves.map(({ run, points }) => `${run} (${points.length})`);
  const width = KEY.left + 48 + KEY.character * keys.reduce((most, key) => Math.max(most, key.length), 0);
  const height = Math.max(bottom + 44, top + KEY.line * (curves.length + 1));
  const marks = curves.flatMap(({ points }, index) => {
    const stroke = `fill="none" stroke="${COLOURS[index % COLOURS.length]}"`;
    const places = points.map((point) => point.map((value) => value.toFixed(1)).join(','));
    const line = places.length > 0 ? `M${places.join('L')}` : '';
    const y = top + 8 + index * KEY.line;
    return [
      `<path d="${line}M${KEY.left},${y}h30" ${stroke} stroke-width="1.5" stroke-dasharray="${DASHES[index % DASHES.length] ?? 'none'}"/>`,
      `<path d="${places.map((place) => `M${place}h0`).join('')}" ${stroke} stroke-width="5" stroke-linecap="round"/>`,
      text(KEY.left + 38, y + 4, 'start', keys[index]),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    `<path d="${yTicks.map(({ at }) => `M${left},${at}H${right}`).join('')}" stroke="#ddd"/>`,
    `<path d="M${left},${top}V${bottom}H${right}${xTicks.map(({ at }) => `M${at},${bottom}v4`).join('')}" fill="none" stroke="black"/>`,
    ...xTicks.map(({ at, label }) => text(at, bottom + 17, 'middle', label)),
    ...yTicks.map(({ at, label }) => text(left - 6, at + 4, 'end', label)),
    text((left + right) / 2, bottom + 36, 'middle', 'jobs finished'),
    text(-(top + bottom) / 2, 16, 'middle', 'seconds for each', ' transform="rotate(-90)"'),
    ...marks,
    '</svg>',
    '',
  ].join('\n');
}
