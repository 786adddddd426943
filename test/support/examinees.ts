// Simulated examinees who take a panel, for comparing with its exact evaluation. It shares no code with the product.
import { normal, seededRandom } from "@ibd/common";

export interface Item {
  /** D times a. */
  slope: number;
  /** One for each point, as in the generalised partial credit model. */
  thresholds: number[];
  guess: number;
}

function chancesOf({ slope, thresholds, guess }: Item, theta: number): number[] {
  const odds = [1];
  for (const threshold of thresholds) odds.push(odds.at(-1) * Math.exp(slope * (theta - threshold)));
  const total = odds.reduce((sum, own) => sum + own);
  return odds.map((own, score) => ((1 - guess) * own) / total + (score === 1 ? guess : 0));
}

const expectedOn = (items: Item[], theta: number) =>
  items
    .flatMap((item) => chancesOf(item, theta).map((chance, score) => chance * score))
    .reduce((sum, own) => sum + own);

/** From the slopes of the chances. */
function informationOf(item: Item, theta: number): number {
  const [low, high] = [-1e-5, 1e-5].map((step) => chancesOf(item, theta + step));
  return chancesOf(item, theta).reduce(
    (sum, chance, score) => sum + ((high[score] - low[score]) / 2e-5) ** 2 / chance,
    0,
  );
}

function estimateOf(items: Item[], score: number): number {
  const guessed = items.reduce((sum, { guess }) => sum + guess, 0);
  if (score === items.flatMap(({ thresholds }) => thresholds).length) return 5;
  const first = Math.floor(guessed + 1e-9) + 1;
  if (score < first) return -5 + (score / first) * (estimateOf(items, first) + 5);
  let [low, high] = [-5, 5];
  while (high - low > 1e-9) {
    if (expectedOn(items, (low + high) / 2) < score) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

/** For a 1-3-3 panel with `modules` by name. Without `theta`, the examinees are standard normal. */
export function simulateExaminees(modules: Record<string, Item[]>, cuts: number[], count: number, theta?: number) {
  const random = seededRandom(count);
  const known = new Map<string, number>();
  const taken: Record<string, number> = {};
  let [sum, squares] = [0, 0];
  for (let examinee = 0; examinee < count; examinee++) {
    const ability = theta ?? normal(random);
    const route: string[] = [];
    let [score, level, estimate] = [0, 1, 0];
    for (const stage of [1, 2, 3]) {
      route.push(stage === 1 ? "1A" : `${stage}${"ABC"[level]}`);
      for (const item of modules[route.at(-1)]) {
        let left = random();
        for (const chance of chancesOf(item, ability).slice(0, -1)) {
          left -= chance;
          if (left >= 0) score++;
        }
      }
      const key = `${route} ${score}`;
      if (!known.has(key))
        known.set(
          key,
          estimateOf(
            route.flatMap((name) => modules[name]),
            score,
          ),
        );
      estimate = known.get(key);
      const wanted = cuts.filter((cut) => estimate > cut).length;
      level += Math.sign(wanted - level);
    }
    for (const name of [...route, route.join("-")]) taken[name] = (taken[name] ?? 0) + 1 / count;
    [sum, squares] = [sum + estimate, squares + estimate ** 2];
  }
  const information = Object.entries(modules)
    .flatMap(([name, items]) => items.map((item) => (taken[name] ?? 0) * informationOf(item, theta ?? 0)))
    .reduce((total, own) => total + own);
  return { taken, mean: sum / count, sd: Math.sqrt(squares / count - (sum / count) ** 2), sem: information ** -0.5 };
}
