/** This release. A test holds it to deno.json. */
export const VERSION = "1.0.0";

/** The Deno that CI tests, and that the npm package and the Gradescope bundle install. */
export const DENO_VERSION = "2.9.6";
