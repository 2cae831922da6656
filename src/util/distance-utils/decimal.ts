// Each digit can match in one way only, which keeps a failing match linear.
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A finite decimal number with optional sign and exponent, or undefined. `Number` alone also takes "", hex and more. */
export function parseDecimal(text: string): number | undefined {
  const value = Number(text);
  return DECIMAL.test(text) && Number.isFinite(value) ? value : undefined;
}
