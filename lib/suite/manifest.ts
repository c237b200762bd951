// The shape of manifest.json.

import { createHash } from "node:crypto";
import type { ErrorCode } from "../errors.ts";
import type { FormatName } from "../formats/format.ts";
import type { Recipe } from "./recipe.ts";

export interface Rule {
  id: string;
  description: string;
}

/** Everything about a case but its bytes. */
export interface CaseFacts {
  name: string;
  /** `valid` is written and read; `readable` is only read; `invalid` is refused. */
  kind: "valid" | "readable" | "invalid";
  rules: string[];
  tags: string[];
  /** What the case checks, in a phrase that students see. */
  why: string;
  /** How an invalid file is refused. */
  error?: ErrorCode;
}

/** An input or an encoding. With neither a file nor a recipe, it is an encoding to be made anew. */
export interface Data {
  /** Relative to the manifest. */
  file?: string;
  recipe?: Recipe;
  size: number;
  sha256: string;
}

export interface ManifestCase extends CaseFacts {
  input?: Data;
  encoded: Data;
}

export interface FormatManifest {
  /** Whether the assignment fixes the compressed bytes, or only the method. */
  fixesBytes: boolean;
  rules: Rule[];
  cases: ManifestCase[];
}

export interface Manifest {
  version: 1;
  formats: Partial<Record<FormatName, FormatManifest>>;
}

export function sha256(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Indented JSON, with each list of words and each step of a recipe on one line. */
export function manifestText(manifest: Manifest): string {
  const flat = /\[\n[^[\]{}]*\]|\{\n\s*"make":[^{}]*\}/g;
  return JSON.stringify(manifest, null, 2).replace(
    flat,
    (part) => JSON.stringify(JSON.parse(part)),
  ) + "\n";
}
