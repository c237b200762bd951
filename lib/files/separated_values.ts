// Splits CSV and its relatives into cells, and says where in the text each cell lies.

/** The separators that spreadsheets and course sites write, the least likely in a cell first. */
export const SEPARATORS: readonly string[] = ["\t", ";", ",", "|"];

export interface Cell {
  /** Without its quotes, and without the spaces around it. */
  text: string;
  /** Where the content lies in the whole text: between the quotes, if it has any. */
  start: number;
  end: number;
  isQuoted: boolean;
}

export interface Row {
  /** The line on which the row starts, counted from 1. */
  line: number;
  /** An empty line has one empty cell. */
  cells: Cell[];
  /** The position of its line end. */
  end: number;
}

function skipSpaces(text: string, at: number): number {
  while (text[at] === " ") at++;
  return at;
}

/** The cell that starts at `start`, and the position of the separator or line end after it. */
function readCell(text: string, start: number, separator: string): [Cell, number] {
  const endsCell = (at: number) =>
    at >= text.length || text[at] === separator || text[at] === "\n" || text[at] === "\r";
  const open = skipSpaces(text, start);
  if (text[open] === '"') {
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    const after = skipSpaces(text, close + 1);
    if (close >= 0 && endsCell(after)) {
      const content = text.slice(open + 1, close).replaceAll('""', '"').trim();
      return [{ text: content, start: open + 1, end: close, isQuoted: true }, after];
    }
  }
  let end = start;
  while (!endsCell(end)) end++;
  return [{ text: text.slice(start, end).trim(), start, end, isQuoted: false }, end];
}

/**
 * The rows of `text`, whose lines may end in LF, CR LF or CR. A quoted cell may hold the separator
 * and line ends. A quote that does not enclose a whole cell is ordinary text.
 */
export function* readRows(text: string, separator: string): Generator<Row> {
  let [at, line] = [0, 1];
  while (at < text.length) {
    const row: Row = { line, cells: [], end: at };
    const rowStart = at;
    do {
      const [cell, after] = readCell(text, at, separator);
      row.cells.push(cell);
      row.end = after;
      at = after + 1;
    } while (text[at - 1] === separator);
    if (text[at - 1] === "\r" && text[at] === "\n") at++;
    line += text.slice(rowStart, at).match(/\r\n?|\n/g)?.length ?? 0;
    yield row;
  }
}

/**
 * A quoted cell of a file with commas, in which a spreadsheet finds no formula. It runs a cell that
 * starts like one, quoted or not, unless ' comes first. One that splits the file at another
 * separator does not see our quotes, and so starts a cell in the middle of the text.
 */
export function textCell(text: string): string {
  const guarded = text.replace(/(?<=^|[;|\t\r\n])[^;|\t\r\n]+/g, (part) => {
    return /^[\s"]*[=+\-@]/.test(part.normalize("NFKC")) ? `'${part}` : part;
  });
  return `"${guarded.replaceAll('"', '""')}"`;
}
