/** SMV's reserved words, each with a line of help. The lexer and the editor both read these tables. */

export const SECTION_HELP = {
  MODULE: 'MODULE name(a, b) begins a module. The model is the module main.',
  VAR: 'VAR x : type; declares state variables and instances of modules.',
  IVAR: 'IVAR i : type; declares inputs, which label transitions and are no part of the state.',
  FROZENVAR: 'FROZENVAR k : type; declares variables that keep their initial values.',
  DEFINE: 'DEFINE d := e; names an expression. It adds no state.',
  MDEFINE: 'MDEFINE d := [a, b]; names an array.',
  CONSTANTS: 'CONSTANTS a, b; declares symbolic constants.',
  ASSIGN: 'ASSIGN init(x) := e; next(x) := e; or x := e; gives a variable its values.',
  INIT: 'INIT p allows only the initial states in which p is true.',
  INVAR: 'INVAR p allows only the states in which p is true.',
  TRANS: 'TRANS p allows only the transitions of which p is true. It may leave dead ends.',
  FAIRNESS: 'FAIRNESS p counts only the paths on which p is true again and again.',
  JUSTICE: 'JUSTICE p is the same as FAIRNESS p.',
  COMPASSION: 'COMPASSION (p, q) counts only the paths on which q recurs if p does. Only LTL heeds it.',
  SPEC: 'SPEC f is a CTL property.',
  CTLSPEC: 'CTLSPEC f is a CTL property.',
  LTLSPEC: 'LTLSPEC f is an LTL property.',
  INVARSPEC: 'INVARSPEC p says that p is true in every reachable state, fair or not.',
  PSLSPEC: 'PSLSPEC f is a PSL property, which Ringside skips.',
  COMPUTE: 'COMPUTE MIN[p, q] or MAX[p, q] measures the paths from p to q.',
  ISA: 'ISA m copies in the body of the module m.',
} as const;

export const CTL_HELP = {
  EX: 'EX p: p is true in some next state.',
  AX: 'AX p: p is true in every next state.',
  EF: 'EF p: on some path, p is true some time.',
  AF: 'AF p: on every path, p is true some time.',
  EG: 'EG p: on some path, p is always true.',
  AG: 'AG p: on every path, p is always true.',
} as const;

export const BOUNDED_CTL_HELP = {
  EBF: 'EBF m..n p: on some path, p is true in some cycle from m to n.',
  ABF: 'ABF m..n p: on every path, p is true in some cycle from m to n.',
  EBG: 'EBG m..n p: on some path, p is true in every cycle from m to n.',
  ABG: 'ABG m..n p: on every path, p is true in every cycle from m to n.',
} as const;

export const UNARY_LTL_HELP = {
  X: 'X p: p is true in the next cycle.',
  F: 'F p: p is true now or some time later.',
  G: 'G p: p is true now and always.',
  Y: 'Y p: there is a previous cycle, and p was true in it.',
  Z: 'Z p: if there is a previous cycle, p was true in it.',
  O: 'O p: p is true now or was once.',
  H: 'H p: p is true now and always was.',
} as const;

export const BINARY_LTL_HELP = {
  U: 'p U q: q is true some time, and p is true until then.',
  V: 'p V q: q is true up to and including the first cycle in which p is, or for ever.',
  S: 'p S q: q was true once, and p has been true since.',
  T: 'p T q: q has been true since and including the last cycle in which p was, or always.',
} as const;

export const FUNCTION_HELP = {
  next: 'next(e) is the value of e in the next state.',
  abs: 'abs(n) is the absolute value.',
  min: 'min(a, b) is the smaller.',
  max: 'max(a, b) is the larger.',
  count: 'count(p, q, …) is how many are true.',
  toint: 'toint(e) is a Boolean or a word as an integer.',
  bool: 'bool(e) is an integer or a word of one bit as a Boolean.',
  word1: 'word1(p) is a Boolean as a word of one bit.',
  signed: 'signed word[n] is a type; signed(w) reads the same bits in two’s complement.',
  unsigned: 'unsigned word[n] is a type; unsigned(w) reads the same bits without a sign.',
  extend: 'extend(w, n) adds n bits on the left.',
  resize: 'resize(w, n) makes the word n bits wide.',
  sizeof: 'sizeof(w) is the width of a word.',
  uwconst: 'uwconst(value, width) is an unsigned word.',
  swconst: 'swconst(value, width) is a signed word.',
} as const;

export const OPERATOR_HELP = {
  mod: 'a mod b is the remainder, with the sign of a.',
  union: 'a union b is the set of the values of both.',
  in: 'a in s is true if a is among the values of the set s.',
  xor: 'p xor q: exactly one is true.',
  xnor: 'p xnor q: both are true or both are false.',
} as const;

export const OTHER_HELP = {
  TRUE: 'The Boolean true. 1 is not a Boolean.',
  FALSE: 'The Boolean false. 0 is not a Boolean.',
  case: 'case p : a; q : b; esac is the value after the first condition that is true. One must be.',
  esac: 'Ends a case.',
  init: 'init(x) := e gives x its initial value, or a set of them.',
  self: 'The instance that this is written in.',
  process: 'p : process m(…) is an instance that takes turns: in each cycle one process runs, or main.',
  boolean: 'The type of TRUE and FALSE.',
  word: 'word[n] is a vector of n bits, with arithmetic modulo 2ⁿ.',
  array: 'array m..n of type.',
  of: 'array m..n of type.',
  E: 'E[p U q]: on some path, p is true until q is.',
  A: 'A[p U q]: on every path, p is true until q is.',
  BU: 'E[p BU m..n q]: p is true until q is, in some cycle from m to n.',
  MIN: 'MIN[p, q] is the length of the shortest path from p to q.',
  MAX: 'MAX[p, q] is the length of the longest path from p to the first q.',
  NAME: 'SPEC NAME n := f names a property.',
  IN: 'SPEC f IN m reads the names of f inside the instance m.',
} as const;

export const SMV_KEYWORDS: ReadonlyMap<string, string> = new Map(
  [
    SECTION_HELP,
    CTL_HELP,
    BOUNDED_CTL_HELP,
    UNARY_LTL_HELP,
    BINARY_LTL_HELP,
    FUNCTION_HELP,
    OPERATOR_HELP,
    OTHER_HELP,
  ].flatMap((table) => Object.entries(table)),
);
