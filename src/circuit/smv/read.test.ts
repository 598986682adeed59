import { describe, expect, test } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { prepareProperties } from '../../evidence/prepare.ts';
import { writeVcd } from '../../evidence/vcd.ts';
import { range } from '../../support/numbers.ts';
import { stateText } from '../bus-values.ts';
import { formatDiagnostic } from '../diagnostic.ts';
import { loadCircuit } from '../load.ts';

const load = (text) => loadCircuit([{ name: 'm.smv', content: text }]);
const complaints = async (text) =>
  (await load(text)).diagnostics.map((one) => formatDiagnostic(one).slice('m.smv:'.length));

async function check(text, texts = []) {
  const loaded = await load(text);
  expect(loaded.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { circuit, properties, errors } = prepareProperties({ circuit: loaded.circuit, texts });
  expect(errors).toEqual([]);
  const { findings } = await runHere({ circuit, verb: 'check', strategy: 'bfs', properties });
  return { circuit, findings, verdicts: properties.map(({ name }, at) => `${name}: ${findings[at].verdict}`) };
}

const failing = async (...given) => (await check(...given)).verdicts.filter((verdict) => !verdict.endsWith('holds'));
const COUNTER = 'MODULE main\nVAR n : 0..3;\nASSIGN init(n) := 0; next(n) := (n + 1) mod 4;\n';

describe('expressions', () => {
  test.each([
    '-7 / 2 = -3 & -7 mod 2 = -1 & 7 mod -5 = 2 & 2 + 3 * 4 - 1 - 1 = 12',
    '(FALSE -> FALSE -> FALSE) & (FALSE -> FALSE <-> FALSE) & !(TRUE | TRUE xor TRUE) & (TRUE | FALSE & FALSE)',
    '(FALSE ? 1 : TRUE ? 2 : 3) = 2 & (TRUE ? FALSE ? 1 : 2 : 3) = 2 & !(TRUE ? FALSE : TRUE <-> TRUE)',
    '2 in 1..3 union 7 & {1, 2} in 0..2 & !({1, 5} in 0..2) & 1..2 in {2, 1}',
    'toint(TRUE) = 1 & bool(2) & count(TRUE, FALSE, TRUE) = 2 & min(2, -1) = -1 & abs(-3) = 3',
    '0ud4_9 + 0ud4_9 = 0ud4_2 & -0sd4_7 / 0sd4_2 = -0sd4_3 & 0sb4_1000 < 0sd4_0 & 0h_f0 > 0ud8_3',
    '0sb4_1011 >> 2 = 0sb4_1110 & 0ub4_0101 << 0ud2_2 = 0ub4_0100 & 0sb7_1011001[4:1] = 0ub4_1100',
    '0ub4_1101 :: 0sb2_00 = 0ub6_110100 & extend(0sb3_101, 2) = 0sb5_11101 & resize(0sb4_1001, 2) = 0sb2_11',
    'toint(signed(0ub3_101)) = -3 & sizeof(uwconst(3, 5)) = 5 & word1(TRUE) = 0ub1_1 & (0b_110 & !0b_011) = 0b_100',
  ])('%s', async (text) => {
    expect(await failing(`MODULE main\nINVARSPEC ${text}\nINVARSPEC NAME not := !(${text})`)).toEqual(['not: fails']);
  });

  test('temporal operators bind as in NuSMV, and may be bounded', async () => {
    const ctl = [
      'AG n < 4 & n = 0',
      '!AG n = 0',
      'A[n = 0 | n = 1 U n = 2]',
      'ABF 2..3 n = 3',
      '!EBF 0..2 n = 3',
      'ABG 1..3 n > 0',
      '!EBG 1..4 n > 0',
      'E[n < 2 BU 2..9 n = 2]',
      '!A[n = 1 BU 1..2 n = 2]',
    ];
    const ltl = [
      'n = 0 & TRUE U n = 1',
      'X n = 1 & n = 0',
      'F [2, 3] n = 3 & G [1, 3] n > 0',
      '!F [0, 2] n = 3',
      'G (n = 3 -> O [3, 3] n = 0 & H [0, 2] n > 0)',
      'Z FALSE & !Y TRUE',
      'G (next(n) = 0 <-> n = 3)',
    ];
    const specifications = [...ctl.map((text) => `SPEC ${text}`), ...ltl.map((text) => `LTLSPEC ${text}`)];
    expect(await failing(`${COUNTER}${specifications.join('\n')}\nSPEC ABG 0..1000 n < 3`)).toEqual([
      'ABG 0..1000 n < 3: fails',
    ]);
  });
});

describe('modules', () => {
  test('parameters are passed by reference, and a property stands once for each instance', async () => {
    const { verdicts } = await check(`
      MODULE flag(target, owner) ASSIGN target := owner.wanted; SPEC NAME raised := AG target
      MODULE part(wanted) ISA base VAR f : flag(bits[size], self);
      MODULE base DEFINE size := 2; VAR bits : array 1..size of boolean;
      MODULE main VAR a : part(TRUE); b : part(!a.bits[2]); SPEC AG bits[2] IN a`);
    expect(verdicts).toEqual(['AG bits[2] IN a: holds', 'a.f.raised: holds', 'b.f.raised: fails']);
  });

  test('an index may be a variable, into an array of instances or a defined one', async () => {
    const text = `MODULE cell VAR on : boolean; ASSIGN on := TRUE;
      ${COUNTER} VAR cells : array 0..3 of cell; DEFINE squares := [[0, 1], [4, 9]];
      INVARSPEC cells[n].on & squares[n / 2][n mod 2] = n * n`;
    expect(await failing(text)).toEqual([]);
  });

  test('a value of an enumeration may share its name with an instance', async () => {
    const text = `MODULE user(me, other) VAR on : boolean; DEFINE sees := other.on;
      MODULE main VAR turn : {p, q}; p : user(p, q); q : user(q, p); ASSIGN turn := p.me;
      INVARSPEC turn = p & p.sees = q.on`;
    expect(await failing(text)).toEqual([]);
  });

  test('two processes may read each other’s next values', async () => {
    const text = `MODULE copy(to, from) ASSIGN next(to) := next(from);
      MODULE main VAR a : boolean; b : boolean; p : process copy(a, b); q : process copy(b, a);
      LTLSPEC G (p.running -> X a = b)`;
    expect(await failing(text)).toEqual([]);
  });

  test('a long chain of definitions and a long conjunction need no deep stack', async () => {
    const chain = range(5000).map((at) => `d${at} := !d${at + 1};`);
    const text = `MODULE main VAR x : boolean; DEFINE ${chain.join('\n')} d5000 := x;
      INVARSPEC d0 = x INVARSPEC ${'(x | !x) & '.repeat(5000)} ${'('.repeat(990)} TRUE ${')'.repeat(990)}`;
    expect(await failing(text)).toEqual([]);
    expect(await complaints(text.replace('d5000 := x', 'd5000 := d0'))).toEqual([
      expect.stringContaining('in terms of itself'),
    ]);
  });
});

describe('errors', () => {
  test('come together, each at its line, with what was meant', async () => {
    expect(
      await complaints(`MODULE main
VAR
  phase : {idle, busy};
  n : 0..3
  p : proces worker;
  q : wroker;
ASSIGN
  init(phase) := idel;
  next(phase) := case phase == idle : busy; TRUE : idle; esac;
  next(n) := 0;
LTLSPEC G (phase = busy -> F pahse = idle)
SPEC G phase = idle
MODULE worker`),
    ).toEqual([
      "4:10: error: expected ';' after '3'",
      "6:7: error: there is no module or type 'wroker'; did you mean 'worker'?",
      "8:18: error: 'idel' is not declared; did you mean 'idle'?",
      "9:30: error: expected an expression, but found '='; equality is written '='",
      "11:30: error: 'pahse' is not declared; did you mean 'phase'?",
      expect.stringMatching(/^12:6: error: 'G' is an LTL operator/),
    ]);
  });

  test.each(
    [
      ['ASSIGN next(n) := n + 1;', "'n' cannot take a value outside 0..3: it would be 4 when n = 3"],
      ['INVAR n < 3 ASSIGN next(n) := n + 1;', 'it would be 4 when n = 3'],
      ['VAR m : 0..3; ASSIGN next(m) := 0; next(n) := next(m) + 1;', 'it would be 4 when next(m) = 3'],
      ['ASSIGN next(n) := case n < 2 : 1; n = 3 : 0; esac;', "no condition of this 'case' is true when n = 2"],
      ['INVARSPEC 6 / n > 0', 'divides by zero when n = 0'],
      ['VAR a : array 0..2 of boolean; INVARSPEC a[n]', 'bounds, 0..2 when n = 3'],
      ['VAR w : word[2]; INVARSPEC w << n = w', 'not from 0 to 2 places when n = 3'],
      ['ASSIGN n := 1; init(n) := 1;', "'n' is already assigned"],
      ['VAR m : 0..3; ASSIGN init(n) := m; init(m) := n;', 'in terms of itself'],
      ['VAR m : 0..3; ASSIGN next(n) := next(m); m := n;', 'in terms of itself'],
      ['IVAR i : boolean; DEFINE d := !i; SPEC AG d', "cannot read the input 'i'"],
      ['IVAR i : boolean; TRANS next(i)', 'has no next value'],
      ['INIT next(n) = 0', 'INIT cannot use next()'],
      ['VAR b : boolean; ASSIGN init(b) := 0;', '0 and 1 are not Booleans'],
      ['VAR e : {n, m}; INVARSPEC n = 0', "'n' is ambiguous"],
      ['VAR F : boolean;', "'F' is a reserved word"],
      ['ASSIGN next(n) := n-1;', "did you mean 'n - 1'?"],
      ['ASIGN next(n) := 1;', "did you mean 'ASSIGN'?"],
      ['VAR m : integer;', 'give a range'],
      ['VAR m : main;', 'contains itself'],
      ['\n#define N 3', 'the C preprocessor is not run'],
      ['/-- never closed', "this comment has no '--/'"],
      ['VAR a : array 0..2000000000 of boolean;', 'limit of a million'],
      [`INVARSPEC ${'!'.repeat(1001)}TRUE`, 'limit of 1,000'],
      [
        `VAR m : m0; ${range(300)
          .map((at) => `MODULE m${at} VAR m : m${at + 1};`)
          .join(' ')}`,
        'limit of 256',
      ],
      [
        `VAR m : m0; ${range(40)
          .map((at) => `MODULE m${at} VAR l : m${at + 1}; r : m${at + 1};`)
          .join(' ')} MODULE m40`,
        'limit of a million',
      ],
    ].map(([text, message]) => ({ text, message })),
  )('$message', async ({ text, message }) => {
    expect((await complaints(`MODULE main\nVAR n : 0..3;\n${text}`)).join('\n')).toContain(message);
  });

  test('a guard in a case avoids a fault, and PSL is skipped', async () => {
    const text =
      'MODULE main VAR n : 0..3; ASSIGN next(n) := n > 0 ? 3 / n : 0;\nPSLSPEC always {n = 0} |=> next! n = 0;\nSPEC TRUE';
    expect(await complaints(text)).toEqual(['2:1: warning: PSL is not checked, so this property is skipped']);
  });
});

describe('names', () => {
  const MODEL = `MODULE unit VAR phase : {idle, half-way, 7}; ASSIGN init(phase) := idle; next(phase) := phase = idle ? half-way : 7;
    MODULE main VAR u-1 : unit; n : -1..4; w : signed word[3]; on : boolean;
    ASSIGN init(n) := -1; next(n) := min(n + 2, 4); w := -0sd3_2; on := n > 0; DEFINE twice := 2 * n;`;

  test('a typed property may name values and use arithmetic', async () => {
    const texts = [
      ['invariant', 'u-1.phase = idle <-> n-1 = -2'],
      ['invariant', 'twice / 2 == n & n * n mod 8 in {0, 1} & w + 2 = 0 & (on xor n < 0)'],
      ['invariant', 'u-1.phase in {half-way, 7} -> n in 1..4'],
      ['ctl', 'ABF 2..2 u-1.phase = 7'],
      ['ltl', 'n < 0 U u-1.phase = half-way & G[1, 5] on & F (n = 4 & Y n = 3)'],
      ['ltl', 'G u-1.phase != 7'],
    ].map(([kind, text]) => ({ kind, text }));
    expect(await failing(MODEL, texts)).toEqual(['G u-1.phase != 7: fails']);
  });

  test('states, cubes and waveforms have them', async () => {
    const { circuit, findings } = await check(`${MODEL} INVARSPEC n < 1`);
    const [{ trace }] = findings;
    expect(stateText(circuit, trace.initial)).toBe('u-1.phase = idle, n = -1, w = -2, on = FALSE');
    expect(stateText(circuit, [2, 0, 2, 2, 0])).toBe('u-1.phase = {idle, half-way}, n = -1..2');
    expect(writeVcd(circuit, trace)).toMatch(/\$var string 1 (\S+) \S*phase[\s\S]*\nsidle \1\n[\s\S]*\nshalf-way \1\n/);
  });
});

test('arrays that are indexed by a word are refused by name', async () => {
  expect(await complaints('MODULE main\nVAR m : array word[2] of boolean;\nINVARSPEC READ(m, 0ud2_0)')).toEqual([
    expect.stringContaining('2:15: error: arrays that are indexed by a word'),
    "3:11: error: the function 'READ' is not read",
  ]);
});
