/** Enough for a list of small records written in place, and too little to walk a circuit. */
const MOST_COMPARISONS = 2000;

/** Whether two inputs of a query are alike: plain arrays and objects by content while they are small, all else by identity. */
export function sameInput(first: unknown, second: unknown): boolean {
  let left = MOST_COMPARISONS;
  const alike = (a: unknown, b: unknown): boolean => {
    if (Object.is(a, b)) return true;
    if (!isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b)) return false;
    if (Array.isArray(a) && a.length > left) return false;
    const keys = Object.keys(a);
    left -= keys.length;
    return left >= 0 && keys.length === Object.keys(b).length && keys.every((key) => key in b && alike(a[key], b[key]));
  };
  return alike(first, second);
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);
}
