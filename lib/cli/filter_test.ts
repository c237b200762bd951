// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { concatBytes, equalBytes, latin1 } from "../bits/bytes.ts";
import { compress, FORMAT_NAMES } from "../mod.ts";
import { HUFFMA, huffma, MAIN, needing, run, shell, withTempDir } from "../testing/command.ts";

const TEXT = latin1("abracadabra");
const PACKED = compress(TEXT);
/** Long enough that a redirected file is read twice, a pipe spills from memory, and threads start. */
const LONG = Uint8Array.from({ length: 33 << 20 }, (_, i) => (i * i >> 7) % 61);

const filter = (args, stdin) => huffma(args, { stdin, permissions: [] });

Deno.test("the filter goes there and back with no permissions", async () => {
  const packed = await filter([], TEXT);
  deepStrictEqual([packed.code, packed.stderr], [0, ""]);
  deepStrictEqual([...packed.stdout.subarray(1032)], [0x69, 0x0c, 0x69]);
  strictEqual((await filter(["-d"], packed.stdout)).text, "abracadabra");
});

Deno.test("the filter takes gzip's spellings", async () => {
  for (const line of ["-c", "-", "-9 -n", "-T2", "-T 1 -c", "--threads=0", "--stdout --best -"]) {
    deepStrictEqual((await filter(line.split(" "), TEXT)).stdout, PACKED, line);
  }
  for (
    const line of ["-dc", "-c -d", "--decompress", "-d -", "-dT3", "--threads 2 -d", "-dcf -- -"]
  ) {
    strictEqual((await filter(line.split(" "), PACKED)).text, "abracadabra", line);
  }
  const { text, stderr } = await filter(["-dq"], concatBytes([PACKED, TEXT]));
  deepStrictEqual([text, stderr], ["abracadabra", ""]);
});

Deno.test("-T takes a whole number", async () => {
  for (const line of ["-T", "-Tx", "-d -T -1", "--threads=1.5", "compress -T many"]) {
    const { code, stderr } = await filter(line.split(" "), TEXT);
    strictEqual(code, 2, line);
    match(stderr, /needs a value|takes a whole number/);
  }
});

Deno.test("the filter starts offline, with an empty cache", () =>
  withTempDir(async (dir) => {
    const env = { DENO_DIR: dir };
    const { stdout, stderr } = await huffma([], {
      stdin: TEXT,
      env,
      permissions: ["--cached-only"],
    });
    deepStrictEqual([stdout, stderr], [PACKED, ""]);
  }));

Deno.test("the filter runs from below a symbolic link", () =>
  withTempDir(async (dir) => {
    const script = 'ln -s "${MAIN%/*}" link; MAIN=link/main.ts; printf abracadabra | filter';
    deepStrictEqual((await shell(script, dir)).stdout, PACKED);
  }));

Deno.test("a long input gives the same bytes from a file at any offset, and from a pipe", () =>
  withTempDir(async (dir) => {
    Deno.writeFileSync(`${dir}/long`, LONG);
    Deno.writeFileSync(`${dir}/offset`, concatBytes([latin1("skip me"), LONG]));
    Deno.writeFileSync(`${dir}/expected`, compress(LONG));
    Deno.mkdirSync(`${dir}/tmp`);
    const { code, stderr } = await shell(
      `set -eo pipefail
      filter < long | cmp - expected
      { dd bs=7 count=1 of=/dev/null status=none; filter; } < offset | cmp - expected
      cat long | filter | cmp - expected
      cat long | TMPDIR=$PWD/tmp huffma | cmp - expected
      rmdir tmp
      for threads in 1 3; do
        filter -T $threads < long | cmp - expected
        filter -d -T $threads < expected | cmp - long
        cat expected | filter -d -T $threads | cmp - long
      done`,
      dir,
    );
    deepStrictEqual([code, stderr], [0, ""]);
  }));

Deno.test("-d writes all that it can while a pipe is paused", async () => {
  for (const [format, threads] of [["huffma5", "1"], ["huffma5", "3"], ["lzw", "3"]]) {
    const file = compress(LONG, format);
    const [program, ...args] = [...HUFFMA, "-d", "-T", threads];
    const child = new Deno.Command(program, { args, stdin: "piped", stdout: "piped" }).spawn();
    const writer = child.stdin.getWriter();
    writer.write(file.subarray(0, -2));
    let length = 0;
    let hasResumed = false;
    for await (const chunk of child.stdout) {
      length += chunk.length;
      // The last two bytes stand for one phrase at most. Without the rest, this loop never ends.
      if (hasResumed || length < LONG.length - 2000) continue;
      hasResumed = true;
      writer.write(file.subarray(-2));
      writer.close();
    }
    deepStrictEqual([length, (await child.status).code], [LONG.length, 0]);
  }
});

Deno.test("a pipe that is left open delays neither a complaint nor a signal", () =>
  withTempDir(async (dir) => {
    const file = compress(LONG);
    const cases = [
      [file.with(-9, ~file.at(-9)), /corrupt/, 1],
      [file.subarray(0, -9), /^$/, 143],
    ];
    for (const [bytes, message, expected] of cases) {
      const [program, ...args] = [...HUFFMA, "decompress", "-T2", "-o", `${dir}/out`];
      const child = new Deno.Command(program, { args, stdin: "piped", stderr: "piped" }).spawn();
      const writer = child.stdin.getWriter();
      await writer.write(bytes);
      if (expected === 143) child.kill("SIGTERM");
      const { code } = await child.status;
      match(await new Response(child.stderr).text(), message);
      await writer.close();
      deepStrictEqual([code, [...Deno.readDirSync(dir)]], [expected, []]);
    }
  }));

Deno.test("-d reads joined streams of any year, and warns of other bytes", async () => {
  const older = concatBytes([latin1("HUFFMAN\0"), PACKED.subarray(8)]);
  const joined = await filter(
    ["-d"],
    concatBytes([older, compress(latin1("")), PACKED, latin1("\n")]),
  );
  deepStrictEqual([joined.code, joined.text], [0, "abracadabraabracadabra"]);
  match(joined.stderr, /^huffma: warning: .*trailing.* 3102\n$/);
});

Deno.test("-d finds the other formats by their magic numbers", async () => {
  for (const format of FORMAT_NAMES.filter((name) => name !== "adaptive")) {
    strictEqual((await filter(["-d"], compress(TEXT, format))).text, "abracadabra");
  }
});

Deno.test("-d names the cause of bad input in one line", async () => {
  const flipped = PACKED.slice();
  flipped[1033] ^= 0x04;
  const utf16 = Uint8Array.from([0xff, 0xfe, ...[...PACKED].flatMap((byte) => [byte, 0])]);
  const cases = [
    ["", /empty/],
    ["hello, world", /not HUFFMA5/],
    ["HUFF", /truncated.* byte 4/],
    [PACKED.subarray(0, 500), /truncated.* byte 500/],
    [PACKED.subarray(0, 1034), /truncated.* byte 1034/],
    [flipped, /corrupt/],
    [concatBytes([latin1("HUFFMA5\0"), new Uint8Array(1024).fill(255)]), /add up to/],
    [latin1("\x1f\x8b\x08\0\0\0\0\0"), /gzip/],
    ["PK\x03\x04....", /zip archive/],
    [latin1("\x28\xb5\x2f\xfd\0"), /zstd/],
    [utf16, /UTF-16.*PowerShell/],
    ["00000000: 4855 4646 4d41 3500 0000 0000 0000 0000  HUFFMA5.........\n", /hex dump/],
    ["0000000 5548 4646 414d 0035 0000 0000 0000 0000\n", /hex dump/],
    ["48 55 46 46 4d 41 35 00 00 00", /hex dump/],
  ];
  for (const [stdin, cause] of cases) {
    const { code, stderr } = await filter(["-d"], stdin);
    strictEqual(code, 1);
    match(stderr, /^huffma: Cannot decompress stdin: [^\n]+\n$/);
    match(stderr, cause);
  }
});

Deno.test("a file over the limit is refused before it is read", () =>
  withTempDir(async (dir) => {
    const { text, stderr } = await shell(
      "truncate -s 4294967296 big; { filter; echo $?; grep pos /proc/self/fdinfo/0; } < big",
      dir,
    );
    match(stderr, /too large.*4294967295/);
    const [, code, position] = text.match(/^(\d+)\npos:\s*(\d+)/);
    strictEqual(code, "1");
    ok(Number(position) < 16 << 20);
  }));

for (
  const [change, edit] of Object.entries({
    "two bytes swapped": "printf '\\1\\0' | dd of=long bs=1 seek=19000000 conv=notrunc status=none",
    "a new byte value": "printf 'z' | dd of=long bs=1 seek=19000000 conv=notrunc status=none",
    "a byte added": "printf '\\0' >> long",
    "a byte removed": "truncate -s -1 long",
  })
) {
  Deno.test(`a file that changes between the passes is refused: ${change}`, () =>
    withTempDir(async (dir) => {
      const input = LONG.slice();
      input.set([0, 1], 19000000);
      Deno.writeFileSync(`${dir}/long`, input);
      // The first output shows that the first pass is over, and the full pipe holds the second.
      const { code, stderr } = await shell(
        `set -o pipefail; filter < long | { head -c 1 > /dev/null; ${edit}; cat > /dev/null; }`,
        dir,
      );
      strictEqual(code, 1);
      match(stderr, /changed between the two passes/);
    }));
}

Deno.test("a full disk is named, and a closed pipe is not", () =>
  withTempDir(async (dir) => {
    Deno.writeFileSync(`${dir}/packed`, compress(LONG));
    const full = await shell("echo a | filter > /dev/full", dir);
    strictEqual(full.code, 1);
    match(full.stderr, /^huffma: Cannot write stdout: no space left on device[^\n]*\n$/);
    const closed = await shell("filter -d < packed | head -c 5; exit ${PIPESTATUS[0]}", dir);
    deepStrictEqual([closed.code, closed.stderr], [141, ""]);
    ok(equalBytes(closed.stdout, LONG.subarray(0, 5)));
  }));

Deno.test("a limit on file size is named, and an output that is the input is refused", () =>
  withTempDir(async (dir) => {
    Deno.writeFileSync(`${dir}/long`, LONG);
    for (
      const [script, cause] of [
        ["ulimit -f 5000; filter < long > out", /write stdout: file too large/],
        ["ulimit -f 1000; cat long | huffma > /dev/null", /temporary file.*too large/],
        ["filter < long >> long", /same file/],
        ["echo a > short; huffma < short >> short", /same file/],
        ["echo a | filter > a.huff; huffma -d < a.huff >> a.huff", /same file/],
      ]
    ) {
      const { code, stderr } = await shell(script, dir);
      strictEqual(code, 1, script);
      match(stderr, cause);
    }
    strictEqual(Deno.statSync(`${dir}/long`).size, LONG.length);
  }));

Deno.test("compressed bytes are not written to a terminal", () =>
  withTempDir(async (dir) => {
    for (const args of ["", "compress", "encode"]) {
      const line = `echo a | ${HUFFMA.map((word) => `"${word}"`).join(" ")} ${args}`;
      const { code, text } = await shell(`script -qec '${line}' /dev/null`, dir);
      strictEqual(code, 2);
      match(text, /terminal.*\r?\n.*> book\.huff/);
    }
  }));

needing("python3").test(
  "a read error is reported alike on any number of threads",
  () =>
    withTempDir(async (dir) => {
      Deno.writeFileSync(`${dir}/packed`, compress(LONG));
      // A socket that is closed with a byte unread is reset. The pauses let a worker do the reading.
      const script = `import socket, subprocess, sys, time
ours, theirs = socket.socketpair()
theirs.send(b"x")
child = subprocess.Popen(sys.argv[1:], stdin=theirs, stdout=subprocess.DEVNULL)
theirs.close()
with open("packed", "rb") as file:
    while piece := file.read(8 << 20):
        ours.sendall(piece)
        time.sleep(0.3)
ours.close()
sys.exit(child.wait())`;
      for (const [permission, threads] of [["-q", "-T1"], ["-q", "-T2"], ["-A", "-T2"]]) {
        const call = [Deno.execPath(), "run", permission, MAIN, "-d", threads];
        const { code, stderr } = await run(["python3", "-c", script, ...call], { cwd: dir });
        deepStrictEqual([code, stderr], [
          1,
          "huffma: Cannot decompress stdin: connection reset by peer\n",
        ]);
      }
    }),
);
