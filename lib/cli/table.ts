export { alignColumns } from "../text.ts";
