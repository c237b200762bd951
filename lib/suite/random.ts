export * from "../samples/random.ts";
