/** This release. A test checks that deno.json gives the same. */
export const VERSION = "1.0.0";

/** The Deno that CI tests, and that the npm package and the Gradescope bundle install. */
export const DENO_VERSION = "2.9.6";

/** The oldest Deno that runs huffma. CI tries it. A command that needs a newer one says so. */
export const MINIMUM_DENO = "2.2";

/** Whether the Deno that is running is older than this `major.minor` version. */
export function isDenoOlderThan(version: string): boolean {
  const [major, minor] = version.split(".").map(Number);
  const [ownMajor, ownMinor] = Deno.version.deno.split(".").map(Number);
  return (ownMajor - major || ownMinor - minor) < 0;
}
