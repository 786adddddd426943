import { counted, sum } from "@ibd/common";
import type { Histogram } from "@ibd/result";
import { formatLevel } from "../../cells.ts";
import { type Html, html } from "../html.ts";
import { formatCount, type Page, type Section, scrolling } from "../page.ts";
import { renderHeatMap } from "../plots/heat-map.ts";

function formatShare(count: number, total: number): string {
  return total === 0 ? "" : `${((100 * count) / total).toFixed(1)}%`;
}

function renderTally({ axes: [axis], write, banks }: Histogram): Html {
  const columns = [
    ...(sum(write) > 0 ? [{ name: "To write", counts: write }] : []),
    ...banks.map(({ name, counts }) => ({ name: `Bank ${name}`, counts })),
  ].map((column) => ({ ...column, total: sum(column.counts) }));
  const rows = axis.levels.map(
    (level, place) =>
      html`<tr><th scope="row" class="text">${formatLevel(level)}</th>${columns.map(
        ({ counts, total }) =>
          html`<td class="number">${formatCount(counts[place])}</td><td class="number narrow quiet">${formatShare(counts[place], total)}</td>`,
      )}</tr>`,
  );
  const table = html`<table>
    <thead><tr><th>${axis.name}</th>${columns.map(({ name }) => html`<th class="number" colspan="2">${name}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
    <tfoot><tr><th scope="row">Total</th>${columns.map(({ total }) => html`<td class="number">${formatCount(total)}</td><td></td>`)}</tr></tfoot>
    </table>`;
  const notes = banks
    .filter(({ unplaced }) => unplaced > 0)
    .map(
      ({ name, unplaced }) =>
        html`<p class="note">Not counted: ${counted(unplaced, "item")} of bank ${name} without a value here.</p>`,
    );
  return html`<figure>${scrolling(`Items by ${axis.name}`, table, "tall")}${notes}</figure>`;
}

export function contentsSection({ charts }: Page): Section | undefined {
  const tallies = charts?.contents.filter(({ write, banks }) => sum(write) > 0 || banks.length > 0) ?? [];
  if (tallies.length === 0) return undefined;
  const body = html`<div class="panels">${tallies.map(renderTally)}</div>`;
  return { id: "contents", heading: "Content", body };
}

export function parametersSection({ charts }: Page): Section | undefined {
  if (!charts?.parameters) return undefined;
  const { axes, write, banks } = charts.parameters;
  const maps = [
    ...(sum(write) > 0 ? [{ name: "To write", counts: write, unplaced: 0, colour: "var(--accent)" }] : []),
    ...banks.map((bank) => ({ ...bank, name: `Bank ${bank.name}`, colour: "var(--quiet)" })),
  ];
  if (maps.length === 0) return undefined;
  const digits = String(maps.flatMap(({ counts }) => counts).reduce((most, count) => Math.max(most, count))).length;
  const names = axes.map(({ name }) => (name.toLowerCase() === "a" ? "discrimination" : "difficulty")).join(" and ");
  const figures = maps.map(({ name, counts, unplaced, colour }) => {
    const label = `${name}, by ${names}`;
    return html`<figure>
      <figcaption><b>${name}</b> <span class="quiet">${counted(sum(counts), "item")}${unplaced > 0 && `, without ${counted(unplaced, "item")} with no value here`}</span></figcaption>
      ${scrolling(label, renderHeatMap(axes, counts, { label, colour, digits }))}
      </figure>`;
  });
  return {
    id: "parameters",
    heading: names[0].toUpperCase() + names.slice(1),
    body: html`<p class="note">Numbers of items.${maps.length > 1 && " Each map is shaded against its own greatest number."}</p>
      <div class="panels">${figures}</div>`,
  };
}
