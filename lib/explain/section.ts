// A table with a title and notes. The terminal and the page each lay it out in their own way.

export interface Column {
  title: string;
  numeric: boolean;
}

export interface Section {
  id: string;
  title: string;
  notes: string[];
  columns: Column[];
  /** A cell may hold several lines. A row of no cells stands for steps that are left out. */
  rows: string[][];
}

type CellValue = string | number | undefined;

/** `cells` has a function for each column, under its title. Columns left empty are dropped. */
export function section<Row>(
  id: string,
  title: string,
  notes: (string | false | undefined)[],
  rows: readonly (Row | "gap")[],
  cells: Record<string, (row: Row) => CellValue>,
): Section {
  const columns = Object.entries(cells)
    .map(([title, cell]) => ({ title, values: rows.map((row) => row === "gap" ? "" : cell(row)) }))
    .filter(({ values }) => values.some((value) => value !== undefined && value !== ""));
  return {
    id,
    title,
    notes: notes.filter((note) => typeof note === "string"),
    columns: columns.map(({ title, values }) => (
      { title, numeric: values.every((value) => !value || typeof value === "number") }
    )),
    rows: rows.map((row, i) =>
      row === "gap" ? [] : columns.map(({ values }) => `${values[i] ?? ""}`)
    ),
  };
}
