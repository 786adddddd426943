// Small random panels, as a spec and as a plain program in which every item has its identity. None of it is the product's.
import type { Row, Terms } from "./model.ts";
import { solveProgram } from "./oracle.ts";
import { Random } from "./random.ts";

/** Written out, so that the product's rule for routes is tested too. */
const ROUTES = {
  "1, 2": ["1A 2A", "1A 2B"],
  "1, 3": ["1A 2A", "1A 2B", "1A 2C"],
  "1, 2, 1": ["1A 2A 3A", "1A 2B 3A"],
  "1, 2, 2": ["1A 2A 3A", "1A 2A 3B", "1A 2B 3A", "1A 2B 3B"],
  "1, 2, 3": ["1A 2A 3A", "1A 2A 3B", "1A 2B 3B", "1A 2B 3C"],
  "1, 3, 3": ["1A 2A 3A", "1A 2A 3B", "1A 2B 3A", "1A 2B 3B", "1A 2B 3C", "1A 2C 3B", "1A 2C 3C"],
};
const CUTS = { 2: "0", 3: "-0.5, 0.5" };
const TOPICS = ["X", "Y"];
const CELLS = TOPICS.flatMap((topic) => [-1, 0, 1].map((b) => ({ topic, b })));

const informationOf = ({ b }, theta) => Math.exp(theta - b) / (1 + Math.exp(theta - b)) ** 2;

/** A line has rows, each with what an item adds to it and two limits. */
function randomLine(random: Random, length: number, ids: string[]) {
  const [theta, topic] = [random.pick([-1, 0, 1]), random.pick(TOPICS)];
  const some = random.integer(1, Math.ceil(length / 2));
  const least = Number((length * random.decimal(0.15, 0.235)).toFixed(3));
  const mean = random.decimal(-0.6, 0.4);
  const share = random.pick([30, 45, 60]);
  const named = random.some(ids, 2);
  const line = (text, weight, lower, upper = Infinity) => ({ text, rows: [{ weight, lower, upper }] });
  const isOf = (own) => (item) => Number(item.topic === own);
  const isNamed = (item) => Number(named.includes(item.id));
  return random.pick([
    line(`count where topic = ${topic}: ${some}`, isOf(topic), some, some),
    { text: `count per topic: at least ${some}`, rows: TOPICS.map((own) => ({ weight: isOf(own), lower: some })) },
    line(`information at ${theta}: at least ${least}`, (item) => informationOf(item, theta), least),
    line(`mean b: at least ${mean}`, ({ b }) => b - mean, 0),
    line(`share where topic = ${topic}: at least ${share}%`, (item) => isOf(topic)(item) - share / 100, 0),
    ...(ids.length > 0
      ? [
          line(`enemies: ${named.join(", ")}`, isNamed, 0, 1),
          line(`exclude: ${named.join(", ")}`, isNamed, 0, 0),
          { ...line(`include: ${named[0]}`, ({ id }) => Number(id === named[0]), 1), anchor: named[0] },
        ]
      : []),
  ]);
}

const distinct = (lines) => [...new Map(lines.map((line) => [line.text.split(":")[0], line])).values()];

export function randomPanel(seed: number) {
  const random = new Random(seed);
  const stages = random.pick(Object.keys(ROUTES));
  const routes = ROUTES[stages].map((route) => route.split(" "));
  const names = [...new Set(routes.flat())].sort();
  const copies = names.length > 5 ? 1 : random.integer(1, 2);
  const source = random.pick(["cells", "stock", "both"]);
  const length = random.integer(2, 3);
  const size = { cells: 0, both: random.integer(3, 10), stock: copies * names.length * length + random.integer(-1, 8) };
  const hasSets = source === "stock" && random.chance(0.3);
  const stock = random.many(size[source] * (hasSets ? 2 : 1), (place) => ({
    id: `S${place}`,
    topic: random.pick(TOPICS),
    b: random.decimal(-1.4, 1.4),
    group: random.chance(0.2) ? random.pick(["g", "h"]) : "",
    stimulus: hasSets ? `P${Math.floor(place / 3)}` : "",
  }));
  const ids = hasSets ? [] : stock.map(({ id }) => id);
  const [lower, upper] = [length - random.integer(0, 1), length];
  const ofEach = { text: `length: ${lower} to ${upper}`, rows: [{ weight: () => 1, lower, upper }] };
  const onRoute = routes[0].length * length - Number(lower < upper) * random.integer(0, 1);
  const ofRoutes = distinct([
    { text: `length: ${onRoute}`, rows: [{ weight: () => 1, lower: onRoute, upper: onRoute }] },
    ...random.many(random.integer(1, 2), () => randomLine(random, onRoute, ids)),
  ]);
  return {
    ...{ stages, routes, copies, source, stock, hasSets, ofEach, ofRoutes },
    modules: names.map((name) => ({ name, lines: random.chance(0.4) ? [randomLine(random, length, ids)] : [] })),
    reuse: random.pick([1, 1, 2]),
    prices: CELLS.map(() => random.decimal(0.1, 3)),
    goal: source === "stock" && names.length < 5 && copies === 1 ? random.pick([undefined, 0, 1]) : undefined,
  };
}

export function renderPanel({
  stages,
  copies,
  source,
  stock,
  hasSets,
  ofEach,
  ofRoutes,
  modules,
  reuse,
  prices,
  goal,
}) {
  const block = (heading, lines) => [`${heading} {`, ...lines, "}"];
  const texts = (lines) => lines.map(({ text }) => text);
  const plus = CELLS.map(({ topic, b }, cell) => `plus where topic = ${topic} and b = ${b}: ${prices[cell]}`);
  const cuts = stages.split(", ").flatMap((count, stage) => (count > 1 ? `cuts ${stage + 1}: ${CUTS[count]}` : []));
  const text = [
    "irt { scale: 1 }",
    ...(source === "stock"
      ? []
      : [...block("items", ["topic: X, Y", "b: -1.5 to 1.5 step 1"]), ...block("cost", plus)]),
    ...(source === "cells" ? [] : block("bank held", ['file: "bank.csv"', "column enemy group: clash"])),
    ...block("blueprint", [`reuse: ${reuse}`, ...(source === "cells" ? [] : ["stock: held"])]),
    ...block("panel P", [
      ...[`copies: ${copies}`, `stages: ${stages}`, ...cuts],
      ...block("each module", [ofEach.text, ...(hasSets ? block("stimuli", ["count: 1"]) : [])]),
      ...modules.flatMap(({ name, lines }) => (lines.length > 0 ? block(`module ${name}`, texts(lines)) : [])),
      ...block("each route", [...texts(ofRoutes), ...(goal === undefined ? [] : [`maximise information at ${goal}`])]),
    ]),
  ].join("\n");
  const rows = stock.map(({ id, topic, b, group, stimulus }) => [id, topic, b, group, ...(hasSets ? [stimulus] : [])]);
  const bank = [`id,topic,b,clash${hasSets ? ",stimulus" : ""}`, ...rows].join("\n");
  return { text, files: { "bank.csv": bank } };
}

/** The least cost and the best goal, or null. `keeps` says which lines stay. */
export function bestPanel(panel, keeps = (_line) => true, presolve = true) {
  const { routes, copies, source, stock, modules, reuse, prices, goal } = panel;
  const columns: { cost: number; isFree?: boolean }[] = [];
  const rows: Row[] = [];
  const column = (cost = 0) => columns.push({ cost }) - 1;
  const limit = (terms: Terms, lower = -Infinity, upper = Infinity) => {
    const merged = new Map<number, number>();
    for (const [own, weight] of terms) merged.set(own, (merged.get(own) ?? 0) + weight);
    if (lower > -Infinity) rows.push({ terms: [...merged], sense: ">=", limit: lower });
    if (upper < Infinity) rows.push({ terms: [...merged], sense: "<=", limit: upper });
  };
  const forms = [...Array(copies).keys()].flatMap((copy) => modules.map((module) => ({ ...module, copy, held: [] })));
  const paths = [...Array(copies).keys()].flatMap((copy) =>
    routes.map((route) => forms.filter((form) => form.copy === copy && route.includes(form.name))),
  );
  const over = (some, weight): Terms => some.flatMap(({ held }) => held.map(([own, item]) => [own, weight(item)]));
  const anchors = [...panel.ofRoutes, ...modules.flatMap(({ lines }) => lines)].map(({ anchor }) => anchor);
  const once = (terms: (form) => Terms, most: number) => {
    limit(forms.flatMap(terms), -Infinity, most);
    for (const path of paths) limit(path.flatMap(terms), -Infinity, 1);
  };
  for (const item of stock) {
    const own = new Map(forms.map((form) => [form, column()]));
    for (const form of forms) form.held.push([own.get(form), item]);
    once((form) => [[own.get(form), 1]], anchors.includes(item.id) ? Infinity : reuse);
  }
  const stimuli = [...new Set(stock.map(({ stimulus }) => stimulus))].filter(Boolean);
  const opened = new Map(forms.map((form) => [form, stimuli.map(() => column())]));
  for (const [place, stimulus] of stimuli.entries()) {
    once((form) => [[opened.get(form)[place], 1]], reuse);
    for (const form of forms) {
      const members = over([form], (item) => Number(item.stimulus === stimulus));
      limit([...members, [opened.get(form)[place], -1]], 0);
      limit([...members, [opened.get(form)[place], -3]], -Infinity, 0);
    }
  }
  for (const form of stimuli.length > 0 ? forms : [])
    limit(
      opened.get(form).map((own) => [own, 1]),
      1,
      1,
    );
  // A new item is written for one module, or for two that no examinee takes together.
  const pairs = forms.flatMap((form, place) => forms.slice(0, place).map((other) => [form, other]));
  const apart = pairs.filter((pair) => reuse > 1 && !paths.some((path) => pair.every((form) => path.includes(form))));
  for (const [place, cell] of source === "stock" ? [] : CELLS.entries()) {
    for (const holders of [...forms.map((form) => [form]), ...apart]) {
      const own = column(1 + prices[place]);
      for (const { held } of holders) held.push([own, cell]);
    }
  }
  const meet = (some, lines) => {
    for (const { weight, lower, upper } of lines.filter(keeps).flatMap((line) => line.rows))
      limit(over(some, weight), lower, upper);
  };
  for (const form of forms) meet([form], [panel.ofEach, ...form.lines]);
  for (const path of paths) {
    meet(path, panel.ofRoutes);
    for (const group of ["g", "h"])
      limit(
        over(path, (item) => Number(item.group === group)),
        -Infinity,
        1,
      );
  }
  if (goal !== undefined) {
    const value = columns.push({ cost: -1, isFree: true }) - 1;
    for (const path of paths) limit([...over(path, (item) => informationOf(item, goal)), [value, -1]], 0);
  }
  const found = solveProgram({ columns, rows }, { presolve });
  return found && (goal === undefined ? { cost: found.cost, goal: null } : { cost: 0, goal: -found.cost });
}
