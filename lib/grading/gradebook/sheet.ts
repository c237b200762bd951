// Finds out whose a gradebook is, which of its columns takes the marks, and what they are out of.

import type { Row } from "../../files/separated_values.ts";
import { quietly } from "../../files/tree.ts";
import { Refusal } from "../../io/failure.ts";
import { SITES } from "../sites/mod.ts";
import type { SheetLayout, Site } from "../sites/site.ts";
import { isGroupHeading, isIdHeading, ownLayout } from "./own_sheet.ts";
import {
  columnsWhere,
  findColumn,
  listHeadings,
  readTable,
  type SheetTable,
  textAt,
} from "./table.ts";

/** What the teacher says of the sheet. Each overrules what would be inferred. */
export interface SheetChoices {
  column?: string;
  outOf?: number;
  idColumn?: string;
  groupColumn?: string;
}

export interface Sheet {
  table: SheetTable;
  /** Absent for a teacher's own sheet. */
  site?: Site;
  layout: SheetLayout;
  /** The one to fill. */
  column: number;
  /** What each row's mark is out of. Empty if the marks go in unscaled. */
  maxima: Map<Row, number>;
  caution?: string;
  toldColumn?: number;
  groupColumns: number[];
}

function markColumn(table: SheetTable, name?: string): number {
  const titlesIn = (heading: string) => SITES.flatMap((site) => site.titleIn?.(heading) ?? []);
  if (name !== undefined) return findColumn(table, name, titlesIn);
  const [column] = SITES.flatMap((site) => site.markColumn?.(table) ?? []);
  if (column !== undefined) return column;
  throw columnNeeded(table);
}

function columnNeeded({ headings }: SheetTable): Refusal {
  const all = listHeadings(headings);
  return new Refusal(`give --column NAME to say where the marks go; its columns are ${all}`);
}

/** Marks are not words that differ in every row. */
function namesStudents({ headings }: SheetTable, { rows, idColumn }: SheetLayout, column: number) {
  const words = new Set(
    rows.map((row) => textAt(row, column)).filter((text) => /\p{L}{2}/u.test(text)),
  );
  return column === idColumn || isIdHeading(headings[column]) ||
    rows.length > (column === 0 ? 0 : 2) && words.size === rows.length;
}

function cautionOn(layout: SheetLayout, outOf?: number): string | undefined {
  if (outOf === undefined) return layout.caution;
  const stated = quietly(() => layout.maximumOf(layout.rows[0]));
  if (!stated || stated === outOf) return undefined;
  return `the gradebook's column is out of ${stated}, but --out-of makes the marks out of ${outOf}`;
}

/** Throws a Refusal where the sheet cannot be filled. `download` is given if a site wrote it. */
export function readSheet(
  bytes: Uint8Array,
  choices: SheetChoices,
  download?: { site: Site; ids: ReadonlySet<string> },
): Sheet {
  const table = readTable(bytes, choices.column);
  const column = markColumn(table, choices.column);
  const heading = table.headings[column];
  const known = SITES.values().flatMap((site) => {
    const layout = site.layoutOf(table, column, site === download?.site ? download.ids : undefined);
    return layout ? [{ site, layout }] : [];
  }).next().value;
  if (choices.column === undefined && !known?.site.markColumn) throw columnNeeded(table);
  const layout = known?.layout ?? ownLayout(table, column);
  const [toldColumn, toldGroups] = [choices.idColumn, choices.groupColumn]
    .map((name) => name === undefined ? undefined : findColumn(table, name));
  if (namesStudents(table, layout, column) || column === toldColumn || column === toldGroups) {
    throw new Refusal(`the column '${heading}' says who the students are, and is not for marks`);
  }

  const maxima = new Map(
    layout.rows.map((row) => [row, choices.outOf ?? layout.maximumOf(row)] as const)
      .filter(([, maximum]) => maximum > 0),
  );
  if (known && maxima.size === 0 && layout.rows.length > 0) {
    throw new Refusal(
      `it is ${known.site.title}'s, but gives no maximum for '${heading}'; give it with --out-of N`,
    );
  }
  const named = toldGroups === undefined
    ? columnsWhere(table, (text, at) => at !== column && isGroupHeading(text))
    : [toldGroups];
  const groupColumns = toldGroups === undefined && layout.groupColumns?.length
    ? layout.groupColumns
    : named;
  const personColumns = layout.personColumns.filter((at) => at !== column && !named.includes(at));
  return {
    table,
    site: known?.site,
    layout: { ...layout, personColumns },
    column,
    maxima,
    caution: cautionOn(layout, choices.outOf),
    toldColumn,
    groupColumns,
  };
}
