/**
 * Exact counts beyond a double, with no BigInt for each node. A node's share of all assignments is
 * the mean of its children's, and halving is possible modulo any odd number. So one pass in machine
 * integers gives the count's residue, and the Chinese remainder theorem joins enough of those.
 */

/** Two residues must add up to a small integer of V8. */
const FIRST_MODULUS = 2 ** 29 - 1;

/** The solutions of a packed BDD over its `width` variables, given that there are fewer than 2^`bits`. */
export function countByResidues(nodes: Int32Array, root: number, width: number, bits: number): bigint {
  const shares = new Int32Array(2 * (nodes.length / 3 + 1));
  const assignments = 1n << BigInt(width);
  const enough = 1n << BigInt(bits);
  let count = 0n;
  let product = 1n;
  for (let modulus = FIRST_MODULUS; product < enough; modulus -= 2) {
    const big = BigInt(modulus);
    const inverse = inverseModulo(Number(product % big), modulus);
    if (inverse === undefined) continue;
    fillShares(nodes, shares, modulus);
    const missing = BigInt(shares[root]) * (assignments % big) - (count % big) + big;
    count += product * ((missing * BigInt(inverse)) % big);
    product *= big;
  }
  return count;
}

function fillShares(nodes: Int32Array, shares: Int32Array, modulus: number): void {
  shares[1] = 1;
  for (let at = 0, edge = 2; at < nodes.length; at += 3, edge += 2) {
    let sum = shares[nodes[at + 1]] + shares[nodes[at + 2]] - modulus;
    sum += (sum >> 31) & modulus;
    const share = (sum + (-(sum & 1) & modulus)) >> 1;
    shares[edge] = share;
    shares[edge + 1] = 1 - share + (((1 - share) >> 31) & modulus);
  }
}

/** By Euclid's algorithm; undefined if the two have a common factor. */
function inverseModulo(value: number, modulus: number): number | undefined {
  let [remainder, next, factor, nextFactor] = [modulus, value, 0, 1];
  while (next !== 0) {
    const quotient = Math.floor(remainder / next);
    [remainder, next] = [next, remainder - quotient * next];
    [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
  }
  return remainder === 1 ? (factor + modulus) % modulus : undefined;
}
