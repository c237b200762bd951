// What a gradebook's headings say about their columns.

/** The text in lower case, with plain single spaces and no invisible characters. */
export function plain(text: string): string {
  return text.normalize("NFKC").replace(/\p{Cf}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();
}

const KINDS = {
  id:
    /^(?!.*[[(])(.*[ _-])?((s|u|user|student|net)?id|identifier|user ?(name)?|login|e-?mail( address)?|number|no\.?)$/,
  name: /^(student|(student |full )?name|group)$/,
  namePart: /^((first|last|given|family) ?name|surname)$/,
  // Moodle's worksheet is in the teacher's language.
  maximum:
    /^(max(imum|\.)?( (grade|points|score|marks?))?|bestwertung|note maximale|calificación máxima)$/,
};

export type HeadingKind = keyof typeof KINDS;

export function kindOfHeading(heading: string): HeadingKind | undefined {
  const text = plain(heading);
  return (Object.keys(KINDS) as HeadingKind[]).find((kind) => KINDS[kind].test(text));
}

export function namesStudents(heading: string): boolean {
  const kind = kindOfHeading(heading);
  return kind !== undefined && kind !== "maximum";
}

/** The columns that are called `name` or, where there is none, whose headings start with it. */
export function columnsCalled(name: string, headings: readonly string[]): number[] {
  const wanted = plain(name);
  const where = (fits: (heading: string) => boolean) =>
    headings.flatMap((heading, column) => fits(plain(heading)) ? [column] : []);
  const exact = where((heading) => heading === wanted);
  return exact.length > 0 ? exact : where((heading) => heading.startsWith(wanted));
}
