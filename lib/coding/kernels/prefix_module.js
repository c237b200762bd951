// @ts-self-types="./module.d.ts"
import source module from "./prefix.wasm";
export { module };
