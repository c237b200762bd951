#!/usr/bin/env node
// The npm package's `huffma`: runs the program on the Deno that the package depends on.

const { spawn } = require("node:child_process");
const { constants } = require("node:os");
const { join } = require("node:path");
const process = require("node:process");

// This is the path of Deno's own binary. The package's `deno` command would start a second Node
// process, which does not pass signals on.
const deno = require("deno/install_api.cjs").runInstall();
const flags = ["run", "-A", "--no-config", "--no-lock", "--no-npm"];
const child = spawn(deno, [...flags, join(__dirname, "..", "main.js"), ...process.argv.slice(2)], {
  stdio: "inherit",
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("error", (error) => {
  console.error(`huffma: Cannot start Deno: ${error.message}`);
  process.exit(1);
});
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
