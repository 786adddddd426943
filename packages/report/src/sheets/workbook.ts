import { grouped, sumOf } from "@ibd/common";
import type { Feature, Image } from "write-excel-file/node";
import writeExcelFile from "write-excel-file/node";
import { sanitizeTextContent } from "write-excel-file/utility";
import type { Report } from "../page/page.ts";
import { writesNothing } from "../work.ts";
import { formsSheet, requirementsSheet, useSheet } from "./form-sheets.ts";
import { sheetNames } from "./names.ts";
import { outlookSheets, setsSheets } from "./order-sheets.ts";
import { panelSheets } from "./panel-sheets.ts";
import type { Sheet } from "./sheet.ts";
import { styled } from "./styling.ts";
import { summarySheet } from "./summary-sheet.ts";
import { stimuliSheet, writerSheet, writeSheet } from "./work-sheets.ts";

/** Bounds the memory, and keeps every sheet within Excel's 1,048,576 rows. */
const MOST_FIELDS = 1_000_000;

function sheetsOf(report: Report): Sheet[] {
  const { result } = report;
  // The forms that could be built are left out too, since they would look like a plan.
  if (result.cost === null) return [summarySheet(report)];
  return [
    summarySheet(report),
    ...(writesNothing(result) ? [] : [writeSheet(result)]),
    ...(result.stimuli.length > 0 ? [stimuliSheet(result)] : []),
    ...(result.orders ? [...setsSheets(result), ...outlookSheets(result)] : [formsSheet(result)]),
    ...panelSheets(report),
    ...(result.overlap && result.health ? [useSheet(result)] : []),
    ...(result.orders && !result.blueprint?.requirements.length ? [] : [requirementsSheet(result)]),
    ...result.workOrders.map((order) => writerSheet(result, order)),
  ];
}

export async function workbookOf(report: Report): Promise<Uint8Array | { problem: string }> {
  const sheets = sheetsOf(report);
  const size = sumOf(sheets, ({ headings, rows }) => rows.length * Math.max(2, headings.length));
  if (size > MOST_FIELDS) {
    const [count, most] = [size, MOST_FIELDS].map((value) => grouped(value));
    return { problem: `the workbook would fill ${count} spreadsheet cells, and the limit is ${most}` };
  }
  const names = sheetNames(sheets.map(({ name }) => name));
  return writeExcelFile(
    sheets.map((sheet, index) => ({ ...styled(sheet), sheet: names[index] })),
    { fontFamily: "Calibri", fontSize: 11, features: [printing()] },
  ).toBuffer();
}

const MARGINS = '<pageMargins left="0.6" right="0.6" top="0.7" bottom="0.8" header="0.3" footer="0.4"/>';
const FOOTER = "<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter>";
const FIT = '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';

/**
 * The print set-up that the library has no options for. One page wide, with the headings on every page, and the sheet's
 * name and the page number below.
 */
function printing(): Feature<Image["content"]> {
  return {
    files: {
      transform: {
        "xl/worksheets/sheet{id}.xml": {
          transform: (xml, { orientation }) => {
            const setUp = `<pageSetup orientation="${orientation ?? "portrait"}" fitToWidth="1" fitToHeight="0"/>`;
            return xml
              .replace(/<page(Margins|Setup)\b[^>]*\/>/g, "")
              .replace(/<worksheet\b[^>]*>/, (tag) => tag + FIT)
              .replace(/<drawing\b|<\/worksheet>/, (tag) => MARGINS + setUp + FOOTER + tag);
          },
        },
        "xl/workbook.xml": {
          transform: (xml, sheets) => {
            const names = sheets.flatMap(({ sheet = "", stickyRowsCount: row }, index) => {
              const range = sanitizeTextContent(`'${sheet.replaceAll("'", "''")}'!$${row}:$${row}`);
              return row ? `<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${range}</definedName>` : [];
            });
            const list = names.length > 0 ? `<definedNames>${names.join("")}</definedNames>` : "";
            return xml.replace(/<definedNames\s*(\/>|><\/definedNames>)/, () => list);
          },
        },
      },
    },
  };
}
