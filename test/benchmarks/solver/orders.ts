// Orders: how long they take and how they hold in later years, and whether their confidence is true.
import { spawnSync } from "node:child_process";
import { trueRateOf } from "../../support/writers.ts";
import { buildCommand, solveWithCommand } from "./command.ts";
import { check, figure, printRow, sum, table } from "./measure.ts";

const SECONDS = 120;
const BANK_SIZES = [200, 500, 1500, 5000];
const [BANKS_OF_A_SIZE, TRUE_TRIALS] = [10, 100];

const percent = (share) => `${(100 * share).toFixed(1)}%`;

export async function orders({ withOrders }) {
  if (withOrders.length === 0) return;
  const command = buildCommand(".");
  const real = {
    title: "Orders",
    method: "One cold run of the whole command, and then `ibd simulate --outcomes later`, which the search never sees.",
    columns: ["Items", "Promised", "Time", "In later years"],
  };
  await table(real, withOrders, (source, { name }) => {
    const { cost, time } = solveWithCommand(command, source, SECONDS);
    const flags = ["--outcomes", "later", "--json", "--time-limit", `${SECONDS}`];
    const { rate, order } = JSON.parse(
      spawnSync(process.execPath, [command, "simulate", source.path, ...flags], { encoding: "utf8" }).stdout,
    );
    check(order, "no order was found");
    printRow([name, cost, percent(order.promised.rate), figure(time), percent(rate)]);
    return [];
  });
  const simulated = {
    title: "Orders from simulated banks",
    method: `Orders at 90% from ${BANKS_OF_A_SIZE} banks of each size, each held against ${TRUE_TRIALS} deliveries from the bank's truth.`,
    columns: ["Promised", "True, on average", "Least", "Most"],
  };
  const sizes = BANK_SIZES.map((size, first) => ({ name: `${size} items`, source: () => ({ size, first }) }));
  await table(simulated, sizes, ({ size, first }, { name }) => {
    const seeds = Array.from(
      { length: BANKS_OF_A_SIZE },
      (_, bank) => (first || BANK_SIZES.length) + bank * BANK_SIZES.length,
    );
    const results = seeds.map((seed) => trueRateOf(seed, size, TRUE_TRIALS));
    check(results.every(Boolean), "a bank gave no order");
    const rates = results.map(({ rate }) => rate);
    const means = [results.map(({ promised }) => promised), rates].map((shares) => sum(shares) / shares.length);
    printRow([name, ...[...means, Math.min(...rates), Math.max(...rates)].map(percent)]);
    return [];
  });
}
