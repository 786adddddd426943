// Corrects local search for the true routing of each copy of each panel, as its items change.
import { remembered, sumOf } from "@ibd/common";
import { type Profile, RoutedPanel } from "@ibd/irt";
import { isPrecision, type PanelOfForms, panelsOf } from "@ibd/language";
import { profileOf, type Selection } from "@ibd/problem";
import type { Limits, Placement, Steer } from "@ibd/solver";
import { PANEL_EFFORT } from "../../effort.ts";
import type { TiedModel } from "../../model/tied-model.ts";
import type { Subproblem } from "../subproblem.ts";
import type { Sources } from "../tied/sources.ts";
import { type Chances, thetaOf } from "./assumptions.ts";

export class Steering {
  /** By panel: the true chances in the placement that was last looked at, averaged over its copies. */
  latest: Chances[];
  private readonly panels: PanelOfForms[];
  private readonly profiles = new Map<number, Profile>();

  /** `model` was built under the `assumed` chances, and its routes and precision are the last of so many shapes. */
  constructor(
    private readonly subproblem: Subproblem,
    private readonly assumed: Chances[],
    private readonly model: TiedModel,
    private readonly sources: Sources,
    private readonly shapeCount: number,
  ) {
    this.panels = panelsOf(subproblem.forms);
    this.latest = assumed;
  }

  readonly steer: Steer = (placement: Placement) => {
    const { model, assumed } = this;
    const { found } = this.sources.read(placement);
    const limits: Limits[] = [];
    let passes = true;
    this.latest = this.panels.map(({ panel, first, places }, index): Chances => {
      const place = model.across.findIndex(({ isRoute, groups }) => !isRoute && places.includes(groups[0]));
      if (place < 0) return assumed[index];
      const shape = this.shapeCount - model.across.length + place;
      const routed = Array.from({ length: first.copies }, (_, copy) => {
        const items = places.map((form) => this.itemsOf(found[form ?? -1].copies[copy]));
        return new RoutedPanel(this.subproblem.problem.response, panel, items);
      });
      const chances: Chances = new Map();
      for (const line of first.requirements.filter(isPrecision)) {
        const theta = thetaOf(line);
        const { lower, upper } = line.bound;
        const row = model.across[place].scopes[0].findIndex(({ sum }) => sum.requirement?.span === line.span);
        const examinees = routed.map((own) => own.at(theta));
        for (const [copy, { information }] of examinees.entries()) {
          const counted = sumOf(
            assumed[index].get(theta) ?? [],
            (chance, module) => chance * routed[copy].informationOf(module, theta),
          );
          const [error, room] = [counted - information, Math.min(PANEL_EFFORT.room * information, (upper - lower) / 3)];
          limits.push({ shape, copy, row, lower: lower + error + room, upper: upper + error - room });
          passes &&= information >= lower && information <= upper;
        }
        chances.set(
          theta,
          places.map((_, module) => sumOf(examinees, ({ modules }) => modules[module]) / first.copies),
        );
      }
      return chances;
    });
    return { limits, passes };
  };

  private itemsOf({ items, stock: held = [] }: Selection): Profile[] {
    const { cells, stock } = this.subproblem.problem;
    return [
      ...items.flatMap(({ cell, count }) =>
        Array<Profile>(count).fill(remembered(this.profiles, cell, () => profileOf(cells, cell))),
      ),
      ...held.flatMap((item) => stock?.items[item].profile ?? []),
    ];
  }
}
