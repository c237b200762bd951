/** A compiled kernel. TypeScript cannot yet read `import source`, so a .js file holds each one. */
export const module: WebAssembly.Module;
