import type { OrderAccount, OrderSize } from "@ibd/schema";
import * as Plot from "@observablehq/plot";
import { formatAsked, formatChance } from "../../order.ts";
import { type Html, html } from "../html.ts";
import { formatCount } from "../page.ts";
import { draw } from "./draw.ts";

const [ACCENT, TARGET] = ["var(--accent)", "var(--target)"];

/** The chance of success against the size of the order. */
export function renderChance(orders: OrderAccount, chosen: OrderSize[]): Html {
  const { sizes, confidence } = orders;
  const describe = (size: OrderSize): string => {
    const { rate, interval } = formatChance(orders, size);
    return `${formatCount(size.items)} items: ${rate} (${interval})`;
  };
  const point = { x: "items", y: "rate", title: describe };
  const ends = { y1: ({ interval }: OrderSize) => interval[0], y2: ({ interval }: OrderSize) => interval[1] };
  const chart = draw(
    {
      width: 400,
      height: 250,
      marginTop: 26,
      marginBottom: 36,
      marginLeft: 46,
      marginRight: 12,
      x: {
        label: "Items ordered",
        labelAnchor: "center",
        labelArrow: "none",
        ticks: 6,
        inset: 30,
        tickFormat: (items: number) => (Number.isInteger(items) ? formatCount(items) : ""),
      },
      y: {
        label: "Chance of all the forms",
        labelArrow: "none",
        domain: [0, 1],
        grid: true,
        ticks: 5,
        tickFormat: "%",
      },
      marks: [
        Plot.ruleY([0], { strokeOpacity: 0.5 }),
        Plot.ruleY([confidence], {
          stroke: TARGET,
          strokeWidth: 1.5,
          strokeDasharray: "5 3",
          ariaLabel: () => "confidence",
        }),
        Plot.ruleX(chosen, { x: "items", y1: 0, y2: "rate", strokeOpacity: 0.5, strokeDasharray: "2 3" }),
        Plot.line(sizes, { x: "items", y: "rate", stroke: ACCENT, strokeOpacity: 0.5 }),
        Plot.ruleX(sizes, { x: "items", ...ends, stroke: ACCENT, strokeWidth: 1.5, ariaLabel: () => "interval" }),
        Plot.dot(sizes, { ...point, r: 3, fill: "var(--paper)", stroke: ACCENT }),
        Plot.dot(chosen, { ...point, r: 5, fill: ACCENT, ariaLabel: () => "this order" }),
        Plot.text(chosen, { x: "items", y: 0, text: () => "this order", dx: -5, dy: -9, textAnchor: "end" }),
      ],
    },
    `Chance of success by the size of the order. ${sizes.map(describe).join("; ")}`,
    "fluid",
  );
  return html`<figure>${chart}<figcaption class="note"><span class="key">- - -</span> the confidence of ${formatAsked(orders)}. Each bar is a 95% interval.</figcaption></figure>`;
}
