// Counts and lists, as messages write them.

/** "1 item", "2,500 items". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c", or "a, b or c". Given the most parts to show, it is "a, b, c", or "a, b, c and 4 more". */
export function listed(parts: readonly (string | number)[], end: "and" | "or" | number = "and"): string {
  const shown = parts.slice(0, typeof end === "number" ? end : Math.max(1, parts.length - 1)).join(", ");
  if (typeof end === "number") return parts.length > end ? `${shown} and ${parts.length - end} more` : shown;
  return parts.length > 1 ? `${shown} ${end} ${parts.at(-1)}` : shown;
}

/** As `toLocaleString("en-US")`, whose first call loads locale data for longer than a small solve takes. */
export function grouped(value: number, decimals?: number): string {
  const [, sign, whole, fraction = ""] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(String(value)) ?? [];
  if (!whole || (fraction && decimals === undefined))
    return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const kept = decimals ?? 0;
  const rounded = BigInt(whole + fraction.slice(0, kept).padEnd(kept, "0")) + BigInt(fraction.charAt(kept) >= "5");
  const digits = String(rounded).padStart(kept + 1, "0");
  const thousands = digits.slice(0, digits.length - kept).replace(/\B(?=(\d{3})+$)/g, ",");
  return sign + thousands + (kept > 0 ? `.${digits.slice(-kept)}` : "");
}
