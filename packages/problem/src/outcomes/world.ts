// One way that the next batch may turn out: a draw of the effects, and the past items that it takes after.
import { normal, type Random, remembered, seededRandom } from "@ibd/common";
import type { Profile, ResponseModel } from "@ibd/irt";
import type { Attribute } from "@ibd/language";
import { intervalOf } from "../banks/locate.ts";
import { NO_LEVEL } from "../cells/positions.ts";
import type { Effects, Outcomes, Traits } from "../outcome-model.ts";
import { isAmong } from "./history.ts";
import { FURTHER } from "./model.ts";
import { weightsFor } from "./traits.ts";

/** What a writer is asked for. Only the chosen attributes of these profiles count. */
export interface Request {
  item?: Profile;
  /** Absent for an item in no set. */
  stimulus?: Profile;
}

/**
 * A batch of this many items lends half of the new ones their residuals, and a larger one more. The others come from the
 * whole bank, moved to that batch, since a few items alone would be a caricature of their batch.
 */
const HALF_TRUSTED_BATCH = 30;
/** Past items that are turned down for their traits, before the batch and then the resampled bank are given up on. */
const MOST_REFUSALS = 300;

const weights = new WeakMap<Traits, WeakMap<Request, number[]>>();

export class World {
  private readonly effects: Effects[];
  /**
   * The past batch that it is like, or −1 without batches. A fresh normal drift is no good in its place: on real banks of five
   * years it made orders up to twice as large, although the smaller ones held in the years that followed.
   */
  private readonly batch: number;
  /** The bank resampled, for the doubt about its residuals. */
  private readonly resampled: Record<"items" | "stimuli", Int32Array>;
  private readonly chosenParameters: ["a" | "b" | "c", Attribute][];
  /** Of every factor. */
  private readonly levels = new Map<Request, number[]>();

  constructor(
    private readonly outcomes: Outcomes,
    private readonly response: ResponseModel,
    seed: number,
  ) {
    const { history, parameters, batches } = outcomes;
    const random = seededRandom(seed);
    const below = (count: number): number => Math.floor(random() * count);
    this.effects = parameters.map(({ effects }) => effects[below(effects.length)]);
    this.batch = batches.length > 0 ? history.items[below(history.items.length)].batch : -1;
    const resample = ({ length }: unknown[]): Int32Array => new Int32Array(length).map(() => below(length));
    this.chosenParameters = (["a", "b", "c"] as const).flatMap((name) => {
      const attribute = response[name];
      return attribute && isAmong(outcomes.chosen, attribute) ? [[name, attribute]] : [];
    });
    this.resampled = { items: resample(history.items), stimuli: resample(history.stimuli) };
  }

  /** By parameter: what a new set adds to all its items. */
  setEffects(random: Random): number[] {
    return this.effects.map(({ spreads }) => spreads[this.outcomes.chosen.length + FURTHER.set] * normal(random));
  }

  stimulus(request: Request, random: Random): Profile {
    const { history, stimulusTraits } = this.outcomes;
    const { profile } = history.stimuli[this.donor("stimuli", stimulusTraits, request, random)];
    return this.asChosen(true, profile, request.stimulus, random);
  }

  /** A value outside the table has the position `NO_LEVEL`. */
  item(request: Request, random: Random, ofSet?: number[]): Profile {
    const { history, itemTraits, parameters, factors } = this.outcomes;
    const donor = this.donor("items", itemTraits, request, random);
    const profile = this.asChosen(false, history.items[donor].profile, request.item, random);
    const levels = remembered(this.levels, request, () => [...levelsOf(this.outcomes, request), this.batch, -1]);
    for (let place = 0; place < parameters.length; place++) {
      const { name, values } = parameters[place];
      const effects = this.effects[place].levels;
      let value = values[donor] + (ofSet ? ofSet[place] : 0);
      for (let factor = 0; factor < factors.length; factor++) {
        const past = factors[factor].levels[donor];
        if (levels[factor] >= 0) value += effects[factor][levels[factor]];
        if (past >= 0) value -= effects[factor][past];
      }
      if (!Number.isNaN(value))
        setParameter(profile, name, this.response[name], name === "a" ? Math.exp(value) : value);
    }
    for (const [name, { index }] of this.chosenParameters) if (profile.own) profile.own[name] = profile.values[index];
    return profile;
  }

  /** A copy of a past profile with what was asked for. An interval that was asked for is hit, anywhere inside. */
  private asChosen(isStimulus: boolean, past: Profile, asked: Profile | undefined, random: Random): Profile {
    const profile = {
      positions: past.positions.slice(),
      values: past.values.slice(),
      own: past.own && Object.assign({}, past.own),
    };
    for (const attribute of this.outcomes.chosen) {
      if (!asked || (attribute.ofStimulus === true) !== isStimulus) continue;
      const position = asked.positions[attribute.index];
      profile.positions[attribute.index] = position;
      profile.values[attribute.index] =
        attribute.kind === "intervals"
          ? attribute.edges[position] + random() * (attribute.edges[position + 1] - attribute.edges[position])
          : asked.values[attribute.index];
    }
    return profile;
  }

  private donor(list: "items" | "stimuli", traits: Traits, request: Request, random: Random): number {
    const chances = remembered(
      remembered(weights, traits, () => new WeakMap<Request, number[]>()),
      request,
      () => {
        const own = weightsFor(traits, levelsOf(this.outcomes, request));
        const greatest = own.reduce((most, weight) => Math.max(most, weight), 0);
        return own.map((weight) => (greatest > 0 ? weight / greatest : 1));
      },
    );
    const ofBatch = this.outcomes.batches[this.batch]?.[list] ?? [];
    const isOfBatch = random() * (ofBatch.length + HALF_TRUSTED_BATCH) < ofBatch.length;
    for (const pool of isOfBatch ? [ofBatch, this.resampled[list]] : [this.resampled[list]]) {
      for (let left = MOST_REFUSALS; left > 0; left--) {
        const past = pool[Math.floor(random() * pool.length)];
        if (random() < chances[traits.kinds[past]]) return past;
      }
    }
    const suited = [...traits.kinds.keys()].filter((past) => chances[traits.kinds[past]] === 1);
    return suited[Math.floor(random() * suited.length)];
  }
}

/** Of the chosen attributes, and then whether in a set. */
function levelsOf({ chosen, history }: Outcomes, { item, stimulus }: Request): number[] {
  const own = chosen.map(({ index, ofStimulus }) => (ofStimulus ? stimulus : item)?.positions[index] ?? -1);
  return [...own, history.stimuli.length > 0 ? Number(stimulus !== undefined) : -1];
}

function setParameter(profile: Profile, name: "a" | "b", attribute: Attribute | undefined, value: number): void {
  if (profile.own) profile.own[name] = value;
  if (!attribute) return;
  profile.values[attribute.index] = value;
  if (attribute.kind !== "intervals") return;
  const position = intervalOf(attribute.edges, value);
  profile.positions[attribute.index] = typeof position === "number" ? position : NO_LEVEL;
}
