import { around, benchText, each } from './bench-text.ts';

export function arbiter(clients: number): string {
  return benchText(
    ['# A token goes round, and its holder is', '# granted the bus if it asks. So two', '# are never granted at once.'],
    each(clients, (at) => `INPUT(req${at})`),
    each(clients, (at) => `OUTPUT(grant${at})`),
    ...Array.from({ length: clients }, (_, at) => [
      `# Client ${at}`,
      `token${at} = ${at === 0 ? 'DFF1' : 'DFF'}(token${around(at, -1, clients)})`,
      `grant${at} = DFF(wins${at})`,
      `wins${at}  = AND(req${at}, token${at})`,
    ]),
  );
}

export function peterson(isPolite: boolean): string {
  const process = (own: number): string[] => {
    const other = 1 - own;
    return [
      `# Process ${own} raises its flag, sets the`,
      '# turn, waits, enters, and leaves.',
      `flag${own} = DFF(flag${own}_next)`,
      `wait${own} = DFF(wait${own}_next)`,
      `crit${own} = DFF(crit${own}_next)`,
      `moves${own} = ${own === 0 ? 'NOT' : 'BUF'}(who)`,
      `mine${own}  = ${own === 0 ? 'NOT' : 'BUF'}(turn)`,
      `alone${own} = NOT(flag${other})`,
      `may${own}   = OR(alone${own}, mine${own})`,
      `early${own} = NOR(wait${own}, crit${own})`,
      `sets${own}   = AND(moves${own}, flag${own}, early${own})`,
      `enters${own} = AND(moves${own}, wait${own}, may${own})`,
      `leaves${own} = AND(moves${own}, crit${own})`,
      `up${own} = OR(flag${own}, moves${own})`,
      `flag${own}_next = XOR(up${own}, leaves${own})`,
      `wait${own}_next = XOR(wait${own}, sets${own}, enters${own})`,
      `crit${own}_next = XOR(crit${own}, enters${own}, leaves${own})`,
    ];
  };
  return benchText(
    [
      "# Peterson's mutual exclusion. In each",
      '# cycle, the process named by who moves.',
      ...(isPolite ? [] : ['# One gate is wrong.']),
    ],
    ['INPUT(who)', 'OUTPUT(crit0)', 'OUTPUT(crit1)'],
    [
      '# The turn should go to the other one.',
      'turn      = DFF(turn_next)',
      `favoured  = ${isPolite ? 'NOT' : 'BUF'}(who)`,
      'setting   = OR(sets0, sets1)',
      'turn_next = MUX(setting, favoured, turn)',
    ],
    process(0),
    process(1),
  );
}

export function philosophers(seats: number): string {
  const philosopher = (at: number): string[] => {
    const [before, after] = [around(at, -1, seats), around(at, 1, seats)];
    return [
      `# Philosopher ${at}`,
      `left[${at}] = DFF(left_next${at})`,
      `eats[${at}] = DFF(eats_next${at})`,
      `can_left${at} = NOR(left[${at}], eats[${before}], gets_right${before})`,
      `can_right${at} = NOR(eats[${at}], left[${after}])`,
      `gets_left${at} = AND(acts[${at}], can_left${at})`,
      `gets_right${at} = AND(acts[${at}], left[${at}], can_right${at})`,
      `ends${at} = AND(acts[${at}], eats[${at}])`,
      `left_next${at} = XOR(left[${at}], gets_left${at}, ends${at})`,
      `eats_next${at} = XOR(eats[${at}], gets_right${at}, ends${at})`,
    ];
  };
  return benchText(
    [
      '# Each takes the left fork, then the',
      '# right, eats, and puts both down. If',
      '# all hold a left fork, none ever eats.',
    ],
    [...each(seats, (at) => `INPUT(acts[${at}])`), 'OUTPUT(eats[0])'],
    ...Array.from({ length: seats }, (_, at) => philosopher(at)),
  );
}
