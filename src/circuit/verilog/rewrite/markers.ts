/** The names by which the rewriting of the source speaks to the reading of Yosys's cells. */
import { OURS } from '../syntax/tokens.ts';

/** A wire that is 1, but is no constant to Yosys. A generate block with assertions has its own, which names their scope. */
export const ONE = `${OURS}one`;
/** In a case item: it matches nothing. */
export const NEVER = `${OURS}never`;
/**
 * Begins the name of a wire whose value has an array's declared ranges, in 32 bits each: the number of unpacked
 * dimensions, then the left and right bound of each, and of the word.
 */
export const SHAPE_OF = `${OURS}shape$`;
/** Marks an array of nets. */
export const IS_NET = 'ringside_net';
/** A wire in the scope of each interface. Passing it to a port says which interface that port stands for. */
export const SELF = `${OURS}self`;
/** Begins the name of such a port. */
export const LINK = `${OURS}link$`;
/** Marks a variable of an interface that is given an initial value. */
export const HAS_INITIAL = 'ringside_initial';
/** Begins the name of a clock that is the `|` of several, and has an edge wherever one of them rises. */
export const ANY_EDGE = `${OURS}edges`;
/** Marks a variable of a type with no `x`, such as `bit` or `int`, which starts at 0. */
export const TWO_STATE = 'ringside_two_state';
/** Begins the name of what is declared again for a hierarchical name. */
export const COPY = `${OURS}copy`;
/** Marks an instance that is bound to some instances of its module alone. It lists their paths, each between dots. */
export const ONLY_IN = 'ringside_only_in';
/** The condition of a driver that yields to any other. It is 1. */
export const WEAK = `${OURS}weak`;
/** Of a count in a concurrent assertion. */
export const BOUND_WIDTH = 40;
