/** A lens cannot wrap or scroll. So many characters fit beside the panel on a laptop's screen. */
const MOST_CHARACTERS = 72;

const LAST_BRACKETS = / \([^()]*\)(?!.*\()/;
const LAST_CLAUSE = /[,;] (?!.*[,;] ).*$/;

/** A headline puts what matters first, so it loses its brackets and then its last clauses. The hover has it whole. */
export function shortened(headline: string): string {
  if (headline.length <= MOST_CHARACTERS) return headline;
  const detail = [LAST_BRACKETS, LAST_CLAUSE].find((pattern) => pattern.test(headline));
  return detail ? shortened(headline.replace(detail, "")) : `${headline.slice(0, MOST_CHARACTERS - 1)}…`;
}
