// Exact decimal arithmetic, so that 0.4 + 0.2 gives the very number that an author writes as 0.6.

/** Numbers as whole multiples of ten to the `exponent`. */
export function toUnits(values: readonly number[]): { units: bigint[]; exponent: number } {
  const parts = values.map((value) => {
    const [mantissa, power] = value.toExponential().split("e");
    const [whole, fraction = ""] = mantissa.split(".");
    return { digits: BigInt(whole + fraction), power: Number(power) - fraction.length };
  });
  const exponent = Math.min(...parts.map((part) => part.power));
  return { units: parts.map((part) => part.digits * 10n ** BigInt(part.power - exponent)), exponent };
}

export function fromUnits(units: bigint, exponent: number): number {
  return Number(`${units}e${exponent}`);
}

export function midpoint(lower: number, upper: number): number {
  const { units, exponent } = toUnits([lower, upper]);
  return fromUnits((units[0] + units[1]) * 5n, exponent - 1);
}

export function fromPercent(value: number): number {
  const { units, exponent } = toUnits([value]);
  return fromUnits(units[0], exponent - 2);
}
