// Makes one copy take less from the stock: no item that it does not need, no anchor that it does not include, and the
// items that other copies hold least.
import { remembered, sumOf } from "@ibd/common";
import { type Form, formKey, type StockRule } from "@ibd/language";
import type { Stock } from "@ibd/problem";
import type { Task } from "@ibd/solver";
import { TIES_EFFORT } from "../effort.ts";
import type { Lines } from "../search/local-rows.ts";
import type { Tally } from "./tally.ts";

/** A copy's items. For a module there are also the tallies of its routes, and the items of the other modules on them. */
export interface Holding {
  held: Set<number>;
  tallies: Tally[];
  alongside: Set<number>[];
}

/** What the rules on stock leave one form free to change. */
export class StockChoice {
  /** Items that a rule holds in place, and those that the form could take. */
  private readonly bound: Set<number>;
  private readonly open: number[];
  private readonly enemies = new Map<number, number[]>();
  private next = 0;

  /** `uses` is by item, over all the copies, and is kept current. Items `inCommon` stay where they are. */
  constructor(
    private readonly stock: Stock,
    form: Form,
    private readonly lines: Lines,
    private readonly uses: Int32Array,
    inCommon: Set<number>,
  ) {
    const named = (kind: StockRule["kind"]): number[][] =>
      form.requirements.flatMap(({ rule, span }) => (rule?.kind === kind ? [stock.named.get(span.start) ?? []] : []));
    this.bound = new Set([...named("include"), ...named("together"), ...stock.units, [...inCommon]].flat());
    const closed = new Set([...this.bound, ...named("exclude").flat(), ...(stock.barred.get(formKey(form)) ?? [])]);
    this.open = [...stock.items.keys()].filter((item) => {
      const { isAnchor, stimulus } = stock.items[item];
      return !closed.has(item) && !isAnchor && stimulus === undefined;
    });
    for (const list of [...named("enemies"), ...stock.enemies]) {
      for (const item of list) remembered(this.enemies, item, (): number[] => []).push(...list);
    }
  }

  /** The items that add least go first. A copy keeps at least one. */
  dropUnneeded({ held, tallies }: Holding, hasNew: boolean): void {
    const { items } = this.stock;
    const isSpare = (item: number): boolean => tallies.every((tally) => tally.allows(items[item].profile));
    const worthOf = (item: number): number =>
      sumOf(this.lines.entriesOf(items[item].profile), (value, index) => (index % 2) * Math.abs(value));
    const droppable = [...held].filter((item) => !this.bound.has(item) && isSpare(item));
    for (const item of droppable.sort((left, right) => worthOf(left) - worthOf(right))) {
      if ((held.size > 1 || hasNew) && isSpare(item)) this.exchange(held, tallies, item);
    }
  }

  /** It takes no item beyond `mostUses`. Returns whether it changed anything. */
  *shareLess({ held, tallies, alongside }: Holding, mostUses: number): Task<boolean> {
    const { open, uses } = this;
    const { items } = this.stock;
    const isSeen = (item: number): boolean => held.has(item) || alongside.some((other) => other.has(item));
    let hasChanged = false;
    for (const item of [...held].filter((own) => !this.bound.has(own) && (uses[own] > 1 || items[own].isAnchor))) {
      const tooMany = items[item].isAnchor ? mostUses : Math.min(mostUses, uses[item] - 1);
      const isAllowed = (other: number): boolean =>
        uses[other] < tooMany &&
        !isSeen(other) &&
        !this.enemies.get(other)?.some((enemy) => enemy !== item && isSeen(enemy)) &&
        tallies.every((tally) => tally.allows(items[item].profile, items[other].profile));
      for (let left = Math.min(open.length, TIES_EFFORT.itemsTried); left > 0; left--) {
        const other = open[this.next++ % open.length];
        if (this.next % TIES_EFFORT.triesBetweenPauses === 0) yield;
        if (!isAllowed(other)) continue;
        this.exchange(held, tallies, item, other);
        hasChanged = true;
        break;
      }
    }
    return hasChanged;
  }

  private exchange(held: Set<number>, tallies: Tally[], outgoing: number, incoming?: number): void {
    const { items } = this.stock;
    for (const tally of tallies) tally.exchange(items[outgoing].profile, items[incoming ?? -1]?.profile);
    held.delete(outgoing);
    this.uses[outgoing]--;
    if (incoming === undefined) return;
    held.add(incoming);
    this.uses[incoming]++;
  }
}
