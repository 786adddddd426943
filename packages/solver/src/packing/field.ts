// Finite fields, in which the words of a code are worked out.

/** Its elements are the numbers below `order`. The tables are by left × order + right. */
export interface Field {
  order: number;
  sums: Uint8Array;
  products: Uint8Array;
}

export type Vector = number[];

/** The tables hold bytes. */
const LARGEST_ORDER = 256;

/** The largest field of at most so many elements, which must be 2 or more. */
export function fieldWithin(most: number): Field {
  let order = Math.min(LARGEST_ORDER, Math.floor(most));
  while (!isPrimePower(order)) order--;
  const prime = leastFactorOf(order);
  // An element's digits in base `prime` are the coefficients of a polynomial.
  const sum = (left: number, right: number): number =>
    left + right === 0
      ? 0
      : ((left + right) % prime) + prime * sum(Math.floor(left / prime), Math.floor(right / prime));
  const tableOf = (operation: (left: number, right: number) => number): Uint8Array =>
    Uint8Array.from({ length: order * order }, (_, at) => operation(Math.floor(at / order), at % order));
  const sums = tableOf(sum);
  const powers = powersOf(order, prime, sums);
  const logarithms = new Map(powers.map((power, exponent) => [power, exponent]));
  const logarithmOf = (element: number): number => logarithms.get(element) ?? 0;
  const product = (left: number, right: number): number =>
    left * right === 0 ? 0 : powers[(logarithmOf(left) + logarithmOf(right)) % (order - 1)];
  return { order, sums, products: tableOf(product) };
}

export function dot({ order, sums, products }: Field, left: Vector, right: Vector): number {
  let sum = 0;
  for (let index = 0; index < left.length; index++)
    sum = sums[sum * order + products[left[index] * order + right[index]]];
  return sum;
}

/** The vector that a number stands for, lowest digit first. */
export function digitsOf(value: number, order: number, dimension: number): Vector {
  return Array.from({ length: dimension }, (_, place) => Math.floor(value / order ** place) % order);
}

function leastFactorOf(value: number): number {
  let factor = 2;
  while (value % factor !== 0) factor++;
  return factor;
}

function isPrimePower(value: number): boolean {
  const prime = leastFactorOf(value);
  let rest = value;
  while (rest % prime === 0) rest /= prime;
  return rest === 1;
}

/** The powers of x, where its first power beyond the digits is so chosen that they run through all but 0. */
function powersOf(order: number, prime: number, sums: Uint8Array): number[] {
  for (let overflow = 1; ; overflow++) {
    const timesX = (element: number): number => {
      let next = (element * prime) % order;
      for (let top = Math.floor((element * prime) / order); top > 0; top--) next = sums[next * order + overflow];
      return next;
    };
    const powers = [1];
    while (powers.length < order) powers.push(timesX(powers[powers.length - 1]));
    if (powers.indexOf(1, 1) === order - 1) return powers.slice(0, -1);
  }
}
