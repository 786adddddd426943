// A panel's stages from left to right, with the harder modules above, and arrows as wide as their shares of examinees.
import { sumOf } from "@ibd/common";
import type { PanelEntry } from "@ibd/schema";
import { formatRate } from "../../numbers.ts";
import { describeCuts, isEvaluated } from "../../panel-tables.ts";
import { type Html, html } from "../html.ts";

const BOX = { width: 72, height: 42 };
/** From one stage to the next, and from one level to the next. */
const STEP = { x: 196, y: 74 };
const MARGIN = 24;
const HEADING = 36;
const TIP = 9;
const WIDEST_ARROW = 7;
/** How far along an arrow its label stands. Arrows cross halfway. */
const LABEL_PLACE = 0.32;

interface Point {
  x: number;
  y: number;
}

function renderArrow(from: Point, to: Point, share: number | undefined): { arrow: Html; label: Html | false } {
  // Arrows that leave or reach one module are spread over its side.
  const spread = Math.sign(to.y - from.y) * (BOX.height / 3);
  const [x, y] = [from.x + BOX.width / 2, from.y + spread];
  const [across, down] = [to.x - BOX.width / 2 - x, to.y - spread - y];
  const shaft = (Math.hypot(across, down) - TIP).toFixed(1);
  const turn = ((Math.atan2(down, across) * 180) / Math.PI).toFixed(1);
  const arrow = html`<g transform="translate(${x} ${y}) rotate(${turn})">
    <path d="M0 0H${shaft}" stroke="var(--accent)" stroke-width="${(1 + WIDEST_ARROW * (share ?? 0)).toFixed(1)}"></path>
    <path d="M${shaft} -5v10l${TIP} -5z" fill="var(--accent)"></path></g>`;
  const label =
    share !== undefined &&
    html`<text x="${x + LABEL_PLACE * across}" y="${y + LABEL_PLACE * down + 4}" stroke="var(--paper)" stroke-width="6" stroke-linejoin="round" paint-order="stroke">${formatRate(share, 0)}</text>`;
  return { arrow, label };
}

export function renderPanelMap(panel: PanelEntry): Html {
  const { stages, routes, shares } = panel;
  const levels = Math.max(...stages.map(({ modules }) => modules.length));
  const [width, height] = [2 * MARGIN + BOX.width + STEP.x * (stages.length - 1), HEADING + STEP.y * levels];
  const columnOf = (stage: number): number => MARGIN + BOX.width / 2 + STEP.x * stage;
  const boxes = stages.map(({ modules }, stage) =>
    modules.map((name, level) => ({
      name,
      x: columnOf(stage),
      y: HEADING + STEP.y * (levels / 2 + (modules.length - 1) / 2 - level),
    })),
  );
  const arrows = boxes.slice(1).flatMap((targets, stage) =>
    boxes[stage].flatMap((from) =>
      targets.flatMap((to) => {
        const through = routes.filter(({ modules }) => modules[stage] === from.name && modules[stage + 1] === to.name);
        const share = isEvaluated(panel) ? sumOf(through, ({ name }) => shares.routes[name]) : undefined;
        return through.length > 0 ? renderArrow(from, to, share) : [];
      }),
    ),
  );
  // Everyone takes the first module, whatever rounding makes of its share.
  const shareOf = (name: string): string => formatRate(name === boxes[0][0].name ? 1 : shares.modules[name], 0);
  const modules = boxes.flat().map(
    ({ name, x, y }) => html`<g class="module">
      <rect x="${x - BOX.width / 2}" y="${y - BOX.height / 2}" width="${BOX.width}" height="${BOX.height}" rx="6" fill="var(--accent)" fill-opacity="0.12" stroke="var(--accent)"></rect>
      <text x="${x}" y="${y + (isEvaluated(panel) ? -2 : 5)}" font-size="14" font-weight="600">${name}</text>
      ${isEvaluated(panel) && html`<text x="${x}" y="${y + 14}">${shareOf(name)}</text>`}</g>`,
  );
  const headings = stages.map(
    ({ cuts }, stage) => html`<text x="${columnOf(stage)}" y="14" font-weight="600">Stage ${stage + 1}</text>
      <text x="${columnOf(stage)}" y="29" fill="var(--quiet)">${describeCuts(cuts)}</text>`,
  );
  return html`<div role="img" aria-label="The modules of panel ${panel.name}, and the routes between them">
    <svg class="plot natural" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="currentColor" text-anchor="middle">
    ${headings}${arrows.map(({ arrow }) => arrow)}${modules}${arrows.map(({ label }) => label)}</svg></div>`;
}
