// @ts-self-types="./module.d.ts"
import source module from "./dictionary.wasm";
export { module };
