// Finds each hand-in's rows in a gradebook. Where two students could be meant, it takes neither.

import type { Row } from "../../files/separated_values.ts";
import type { Author } from "../hand_ins/hand_in.ts";
import type { SheetLayout, Site } from "../sites/site.ts";
import { hasLetters, idLookup, indexRows, type Lookup, nameLookup, wordsOf } from "./lookups.ts";
import { isIdHeading } from "./own_sheet.ts";
import { textAt } from "./table.ts";

/** A cell that could as well be a mark for other work, or the number of a row. */
const LIKE_A_MARK = /^((0|[1-9]\d{0,2})([.,]\d\d?)?|\p{L}[+-]?)$/u;

export interface RowSearch {
  headings: readonly string[];
  layout: SheetLayout;
  /** The site of the download, and whether the sheet is known to have that site's ids. */
  site?: Site;
  hasSiteIds: boolean;
  /** The column that the teacher says holds the ids. */
  toldColumn?: number;
  groupColumns: readonly number[];
}

/** The rows that could be a hand-in's, and the columns in which they were found. */
export interface Found {
  rows: Row[];
  columns: number[];
  /** Set where the rows are the members of one group, and not rivals. */
  isGroup?: boolean;
  /** Set where both the id and the name fit. */
  isConfirmed?: boolean;
  /** A row that has the hand-in's number, but was not believed to be its owner's. */
  doubted?: Row;
}

const NONE: Found = { rows: [], columns: [] };

function union(founds: readonly Found[]): Found {
  const some = founds.filter(({ rows }) => rows.length > 0);
  if (some.length < 2) return some[0] ?? founds.find(({ doubted }) => doubted) ?? NONE;
  return { ...some[0], rows: [...new Set(some.flatMap(({ rows }) => rows))] };
}

function countFound(founds: readonly Found[]): number {
  return founds.filter(({ rows }) => rows.length > 0).length;
}

function countSettled(founds: readonly Found[]): number {
  return founds.filter(({ rows, isGroup }) => rows.length === 1 || isGroup).length;
}

/** Each way gives a Found for each hand-in. Keeps those with the best score, if it is above 0. */
function best(ways: readonly Found[][], scoreOf = countSettled): Found[][] {
  const scores = ways.map(scoreOf);
  const top = scores.reduce((a, b) => Math.max(a, b), 0);
  return ways.filter((_, index) => top > 0 && scores[index] === top);
}

class Matcher {
  readonly #search: RowSearch;
  readonly #rows: Row[];
  /** The columns that say whose a row is. */
  readonly #columns: number[];
  readonly #ids: Lookup[];
  readonly #names: Lookup[];
  /** The columns that are known to hold ids, in which a short number or a lone word is one too. */
  readonly #known: Set<number>;
  /** Where none is known: the first, and any whose numbers all differ and are too high for marks. */
  readonly #presumed: Set<number>;

  constructor(search: RowSearch) {
    const { layout: { rows, personColumns, idColumn, idIn }, headings, toldColumn } = search;
    [this.#search, this.#rows] = [search, rows];
    this.#columns = this.#withoutReferences(personColumns);
    const headed = personColumns.filter((column) => isIdHeading(headings[column]));
    this.#known = new Set([...headed, ...[idColumn, toldColumn].filter((at) => at !== undefined)]);
    const areHigh = (column: number) =>
      new Set(rows.map((row) => Number(textAt(row, column))).filter((number) => number > 100))
        .size === rows.length;
    this.#presumed = new Set(this.#known.size > 0 ? [] : [0, ...personColumns.filter(areHigh)]);
    this.#ids = (toldColumn === undefined ? this.#columns : [toldColumn])
      .map((column) => idLookup(rows, column, column === idColumn ? idIn : undefined));
    const worded = personColumns.filter((at) => rows.some((row) => hasLetters(textAt(row, at))));
    const singles = worded.filter((column) => this.#columns.includes(column));
    const pairs = worded.filter((column, at) => worded[at + 1] === column + 1);
    this.#names = [...singles.map((at) => [at]), ...pairs.map((at) => [at, at + 1])]
      .map((columns) => nameLookup(rows, columns));
  }

  /** Drops a column such as "Partner", whose names are mostly those of other rows. */
  #withoutReferences(columns: readonly number[]): number[] {
    const rowsByName = new Map<string, Row>();
    const keyOf = (text: string) => wordsOf(text.replace(/@.*/, "")).sort().join(" ");
    return columns.filter((column) => {
      const cells = this.#rows.map((row) => ({ row, text: textAt(row, column) }))
        .filter(({ text }) => text.length > 1 && hasLetters(text));
      const foreign = cells.filter(({ row, text }) => (rowsByName.get(keyOf(text)) ?? row) !== row);
      for (const { row, text } of cells) {
        for (const key of [keyOf(text), keyOf(`${textAt(row, column - 1)} ${text}`)]) {
          if (!rowsByName.has(key)) rowsByName.set(key, row);
        }
      }
      return foreign.length === 0 || 2 * foreign.length < cells.length;
    });
  }

  #couldBeMark(row: Row, column: number): boolean {
    const isIdColumn = this.#known.has(column) || this.#presumed.has(column);
    return !isIdColumn && LIKE_A_MARK.test(textAt(row, column));
  }

  /** One word with a capital is half of a name, if the column beside it has the other half. */
  #isHalfName({ rows, columns }: Found): boolean {
    const isWord = (row: Row, column: number) => /^\p{Lu}[\p{L}'-]*$/u.test(textAt(row, column));
    const hasMore = (row: Row, column: number) =>
      this.#search.layout.personColumns.includes(column) &&
      /^([^@\d]+|\p{Lu}\p{Ll}[^@]*)$/u.test(textAt(row, column));
    const [column] = columns;
    const isWhole = this.#known.has(column) || column === this.#search.layout.nameColumn;
    return columns.length === 1 && !isWhole &&
      rows.some((row) =>
        isWord(row, column) && (hasMore(row, column - 1) || hasMore(row, column + 1))
      );
  }

  #namesakes(name: string): Row[] {
    return [...new Set(this.#names.flatMap(({ find }) => find(name)))];
  }

  /** Whether the row bears the name. A download may give more or less of it than the sheet. */
  #bears(row: Row, { name, id }: Author): boolean {
    const spell = this.#search.site?.spell ?? String;
    const ours = wordsOf(name);
    const within = (some: string[], all: string[]) =>
      new Set(some).size > 1 && some.every((word) => all.includes(word));
    const isNamed = this.#names.some(({ columns, find }) =>
      find(name).includes(row) && !this.#isHalfName({ rows: [row], columns })
    );
    if (isNamed || !hasLetters(name)) return isNamed;
    return this.#columns.some((column) => {
      const theirs = wordsOf(spell(textAt(row, column)));
      // Where marking is blind, both have a word and the id in place of a name.
      return within(ours, theirs) || within(theirs, ours) || theirs.join("") === ours.join("") + id;
    });
  }

  /** Whether the column may hold ids of another kind than the download's, equal only by chance. */
  #needsNames(column: number, authors: readonly Author[]): boolean {
    const { site, hasSiteIds, layout, toldColumn } = this.#search;
    const cells = this.#rows.map((row) => textAt(row, column));
    const hasNames = this.#columns.some((at) =>
      at !== column && this.#rows.some((row) => hasLetters(textAt(row, at)))
    );
    if (column === toldColumn || !hasNames) return false;
    // In `lab_1_20240001_ash.zip` and `lab_2_20240002_bo.zip`, the numbers are those of sections.
    const areSections = authors.length > 1 &&
      authors.every(({ name, id }) => name === authors[0].name && LIKE_A_MARK.test(id!));
    if (site?.numbersGroups || areSections) return true;
    if (hasSiteIds) return column !== layout.idColumn && !cells.some(hasLetters);
    return cells.every((text, index) => text === String(index + 1));
  }

  /** The start of a row, where every site's sheet has the name. */
  #leadingName(row: Row): string {
    const { idColumn = 1 } = this.#search.layout;
    return row.cells.slice(0, idColumn).map(({ text }) => text).join(" ");
  }

  #byIdIn({ columns, find }: Lookup, authors: readonly Author[]): Found[] {
    const [column] = columns;
    const hits = authors.map((author) => {
      const { readings = [{ id: author.id! }] } = author;
      const rows = readings.flatMap(({ id, fits }) =>
        find(id).filter((row) =>
          !this.#couldBeMark(row, column) && (fits?.(this.#leadingName(row)) ?? true)
        )
      );
      const isConfirmed = rows.length === 1 &&
        (readings.some(({ fits }) => fits) || this.#bears(rows[0], author));
      return { rows: [...new Set(rows)], columns, isConfirmed };
    });
    // Where most names fit, the column holds this kind of id, and another name is only respelt.
    const confirmed = hits.filter(({ isConfirmed }) => isConfirmed).length;
    const isBelieved = 2 * confirmed >= countSettled(hits) || !this.#needsNames(column, authors);
    return hits.map((hit, index) => {
      const { rows: [row], isConfirmed } = hit;
      if (!row || isConfirmed) return hit;
      if (!isBelieved) return { ...NONE, doubted: row };
      return { ...hit, rows: [...new Set([...hit.rows, ...this.#namesakes(authors[index].name)])] };
    });
  }

  /** A site gives one kind of id, so only the columns that fit the most hand-ins are believed. */
  byId(authors: readonly Author[]): Found[] {
    const { hasSiteIds, toldColumn } = this.#search;
    const ways = this.#ids.map((lookup) => this.#byIdIn(lookup, authors));
    const believed = best(
      ways,
      (way) => countSettled(way) + way.filter(({ isConfirmed }) => isConfirmed).length,
    );
    const byId = authors.map((_, at) =>
      union((believed[0] ? believed : ways).map((way) => way[at]))
    );
    // A name that runs into its id is not known whole.
    const hasNames = authors.every(({ readings }) => !readings?.some(({ fits }) => fits));
    if (hasSiteIds || toldColumn !== undefined || !hasNames) return byId;
    // The sheet may lack the site's ids.
    const byName = this.#choose(authors, this.#waysOf(authors, this.#names).map(this.#strictly));
    return countSettled(byName) > countFound(byId) ? byName : byId;
  }

  /** Whether most rows have a value of their own in the columns, unlike a section or a tutor. */
  #isPersonal(columns: readonly number[]): boolean {
    const values = this.#rows.map((row) => columns.map((column) => textAt(row, column)).join(""));
    return 2 * new Set(values.filter(Boolean)).size >= values.length;
  }

  #waysOf(authors: readonly Author[], lookups: readonly Lookup[]): Found[][] {
    return [...Map.groupBy(lookups, ({ columns }) => columns.join()).values()].map((alike) => {
      const [{ columns }] = alike;
      return authors.map(({ name }) => {
        const rows = new Set(alike.flatMap(({ find }) => find(name)));
        return { columns, rows: [...rows].filter((row) => !this.#couldBeMark(row, columns[0])) };
      });
    }).filter((way) => way.some(({ rows }) => rows.length > 0));
  }

  readonly #strictly = (way: Found[]): Found[] =>
    way.map((found) => this.#isHalfName(found) ? { ...found, rows: [] } : found);

  /** The best ways decide. A hand-in that they do not find may be named in another way. */
  #choose(authors: readonly Author[], ways: Found[][], others = ways): Found[] {
    const first = best(ways);
    const second = others.filter(([{ columns }]) => this.#isPersonal(columns));
    return authors.map((_, at) => {
      const found = union(first.map((way) => way[at]));
      return found.rows.length > 0 ? found : union(second.map((way) => way[at]));
    });
  }

  /** The name of a folder or archive may be a student's name, id, login or address. */
  byLabel(authors: readonly Author[]): Found[] {
    const { toldColumn } = this.#search;
    const names = this.#names.filter(({ columns }) =>
      toldColumn === undefined || columns.includes(toldColumn)
    );
    const ways = this.#waysOf(authors, [...this.#ids, ...names]);
    const strict = ways.map(this.#strictly);
    // Half of a name counts only if more hand-ins are named so than in any other way.
    const scoreOf = (some: Found[][]) => countSettled(best(some)[0] ?? []);
    return this.#choose(authors, scoreOf(ways) > scoreOf(strict) ? ways : strict, strict);
  }

  byGroup(authors: readonly Author[]): Found[] {
    const keyOf = this.#search.site?.spell ?? ((name: string) => wordsOf(name).join(""));
    const ways = this.#search.groupColumns.map((column) => {
      const index = indexRows(this.#rows, (row) => [keyOf(textAt(row, column))]);
      return authors.map(({ name }) => {
        const rows = index.get(keyOf(name)) ?? [];
        // Two groups can have one name in the download.
        const isGroup = new Set(rows.map((row) => textAt(row, column))).size === 1;
        return { rows, columns: [column], isGroup };
      });
    });
    return best(ways, countFound)[0] ?? authors.map(() => NONE);
  }
}

/** For each author, every row that could be theirs. */
export function findRows(authors: readonly Author[], search: RowSearch): Found[] {
  const matcher = new Matcher(search);
  const { withId = [], without = [] } = Object.groupBy(
    authors,
    ({ id }) => id === undefined ? "without" : "withId",
  );
  const [byId, byLabel] = [matcher.byId(withId).values(), matcher.byLabel(without).values()];
  const persons = authors.map(({ id }) => (id === undefined ? byLabel : byId).next().value!);
  const groups = matcher.byGroup(authors);
  // The hand-ins of one assignment are all groups', or all students'.
  const [asGroups, asPersons] = [groups, persons].map(countFound);
  if (asGroups === 0 || asGroups < asPersons) return persons;
  return groups.map((group, at) => {
    const person = persons[at];
    if (group.rows.length === 0) {
      const { id, name } = authors[at];
      return person.isConfirmed || id === undefined && hasLetters(name) ? person : NONE;
    }
    const isClear = asGroups > asPersons || person.rows.every((row) => group.rows.includes(row));
    return isClear ? group : { ...union([group, person]), isGroup: false };
  });
}
