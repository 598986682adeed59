/** Each variable that a relation is split on doubles the number of its parts. */
export const MOST_SPLIT_VARIABLES = 8;
