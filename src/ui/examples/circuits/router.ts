import { around, benchText, each } from './bench-text.ts';

const WORD = 8;
const STAGES = 3;

/** Each port has a pipeline of words with a parity bit and a valid bit. With its token, a port has 31 latches. */
export function router(ports: number): string {
  const bits = (name: string): string[] => each(WORD, (bit) => `${name}[${bit}]`);
  const stage = (port: number, at: number): string[] => {
    const [own, before] = [`p${port}s${at}`, `p${port}s${at - 1}`];
    const source = at === 0 ? { word: `in${port}`, valid: `send${port}` } : { word: before, valid: `${before}_valid` };
    return [
      ...each(WORD, (bit) => `${own}[${bit}] = DFF(${source.word}[${bit}])`),
      `${own}_parity = DFF(${at === 0 ? `parity${port}` : `${before}_parity`})`,
      `${own}_valid = DFF(${source.valid})`,
    ];
  };
  const port = (at: number): string[][] => [
    [
      `# Port ${at} sends only when it has the token.`,
      `token${at} = ${at === 0 ? 'DFF1' : 'DFF'}(next_token${at})`,
      `next_token${at} = MUX(pass, token${around(at, -1, ports)}, token${at})`,
      `send${at} = AND(ask${at}, token${at})`,
      ...each(WORD, (bit) => `in${at}[${bit}] = AND(send${at}, word[${bit}])`),
      `parity${at} = XOR(${bits(`in${at}`).join(', ')})`,
    ],
    ...Array.from({ length: STAGES }, (_, index) => stage(at, index)),
  ];
  return benchText(
    ['# Ports take turns to send words down', '# their pipelines. A stage that holds no', '# valid word is all zeros.'],
    [
      'INPUT(pass)',
      ...each(ports, (at) => `INPUT(ask${at})`),
      ...bits('word').map((bit) => `INPUT(${bit})`),
      'OUTPUT(clash)',
    ],
    ...Array.from({ length: ports }, (_, at) => port(at)).flat(),
    [`clash = AND(p0s${STAGES - 1}_valid, p1s${STAGES - 1}_valid)`],
  );
}
