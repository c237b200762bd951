#!/usr/bin/env node
// The npm package's `huffma`: runs the program on the Deno that the package depends on.
//
// package.json lists that Deno under optionalDependencies only because `deno task` would otherwise
// download it before every task.

const { spawn } = require("node:child_process");
const { existsSync } = require("node:fs");
const { constants } = require("node:os");
const { join } = require("node:path");
const process = require("node:process");

function cannotStart(reason) {
  console.error(`huffma: Cannot start Deno: ${reason}`);
  process.exit(1);
}

/** Deno's own binary. The package's `deno` command would not pass signals on. */
function findDeno() {
  try {
    return require("deno/install_api.cjs").runInstall();
  } catch (error) {
    const [reason] = error.message.split("\n");
    cannotStart(`${reason}; install huffma again, with its optional dependencies`);
  }
}

// The tarball holds JavaScript. An install from git holds the TypeScript, which Deno runs from
// under node_modules only with --no-config.
const main = ["main.js", "main.ts"].map((name) => join(__dirname, "../..", name)).find(existsSync);
const flags = ["run", "-A", "--no-config", "--no-lock", "--no-npm"];
const child = spawn(findDeno(), [...flags, main, ...process.argv.slice(2)], { stdio: "inherit" });

const passed = process.platform === "win32" ? [] : ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];
for (const signal of passed) process.on(signal, () => child.kill(signal));
// On Windows, Ctrl-C reaches the child too, and `kill` would end it before it has cleaned up.
if (passed.length === 0) process.on("SIGINT", () => {});

child.on("error", (error) => cannotStart(error.message));
child.on("exit", (code, signal) => {
  process.exitCode = code ?? 128 + constants.signals[signal];
  if (![...passed, "SIGPIPE"].includes(signal)) return;
  // Removing a signal's last listener gives it its default action, even SIGPIPE's.
  process.on(signal, () => {}).removeAllListeners(signal);
  process.kill(process.pid, signal);
});
