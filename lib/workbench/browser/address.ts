// Keeps what was typed in the page's address, after the #, which browsers never send to a server.

/** Some mail and chat programs cut a longer link. */
const LONGEST = 4000;

/** The text of the controls, by their names in the address. */
export interface Typed {
  format: string;
  cookie: string;
  input: string;
  dump: string;
}

export function readAddress(): Partial<Typed> {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** Leaves out the dump if it does not fit, and then the input. Returns the names that it kept. */
export function writeAddress({ format, cookie, input, dump }: Partial<Typed>): string[] {
  const fields = new URLSearchParams({ format: format!, ...cookie && { cookie } });
  for (const [name, text] of Object.entries({ input, dump: dump || undefined })) {
    if (text === undefined || text.length > LONGEST) break;
    fields.set(name, text);
    if (`${fields}`.length <= LONGEST) continue;
    fields.delete(name);
    break;
  }
  try {
    history.replaceState(null, "", `#${fields}`);
  } catch {
    // A page in a sandboxed frame may not change its address.
    return [];
  }
  return [...fields.keys()];
}
