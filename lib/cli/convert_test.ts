// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { latin1 } from "../bits/bytes.ts";
import { FORMATS } from "../formats/table.ts";
import { compress } from "../mod.ts";
import { huffma, shell, withTempDir } from "../testing/command.ts";

const TEXT = "Hello, world!\n";

/** Tests a bash script, in a folder that holds the file `a`, by all that it prints. */
function script(name, lines, expected) {
  Deno.test(name, () =>
    withTempDir(async (dir) => {
      Deno.writeTextFileSync(`${dir}/a`, TEXT);
      const { text } = await shell(`exec 2>&1; umask 022; export LC_ALL=C\n${lines}`, dir);
      if (expected instanceof RegExp) match(text, expected);
      else strictEqual(text, expected);
    }));
}

for (const { name, suffix } of FORMATS) {
  script(
    `${name} files keep their input, permissions and time`,
    `chmod 640 a; touch -d @1000000000 a
    huffma compress -F ${name} a; mv a original; huffma test a${suffix}; huffma decompress a${suffix}
    cmp a original; stat -c '%n %a %Y' a*`,
    `a 640 1000000000\na${suffix} 640 1000000000\n`,
  );
}

script(
  "the course command lines replace their outputs",
  `for pair in "-c -d" "-c1 -uc1" "-c2 -uc2" "-c2 -d"; do
    set -- $pair; echo old | tee -- -packed > back
    huffma $1 a -packed; huffma $2 -packed back; cmp a back
  done
  echo old | tee a.comp > a.comp.txt; huffma encoder a; huffma decoder a.comp; cat a.comp.txt`,
  TEXT,
);

script(
  "encode records the mode, and decode restores its permission bits",
  `chmod 4751 a; huffma encode -v < a > packed; od -An -tx1 -j4 -N2 packed
  cat a | huffma encode | od -An -tx1 -j4 -N2
  huffma decode -i packed -o back; stat -c %a back; huffma encode -v < /dev/null 2>&1 > /dev/null | tail -1`,
  "Compressed file size: 27 bytes\nUncompressed file size: 14 bytes\nSpace saving: -92.86%\n" +
    " e9 89\n a4 81\n751\nSpace saving: 0.00%\n",
);

script(
  "an output is replaced only with -f, and one failure does not stop the rest",
  `echo old > a.huff; cp a b; mkdir folder
  huffma compress a missing folder b; echo $?; cat a.huff; huffma compress -f a; cmp a.huff b.huff`,
  "huffma: Cannot write a.huff: it already exists; use -f to replace it\n" +
    "huffma: Cannot read missing: no such file or directory\n" +
    "huffma: Cannot compress folder: it is a directory\n1\nold\n",
);

script(
  "input and output are never the same file",
  `ln -s a soft; ln a hard
  { huffma -c a a; huffma -c a soft; huffma -c1 soft hard; huffma encode -o a < a
    huffma compress -o - a >> hard; huffma compress -f -o ./a a; } 2>&1 | grep -c 'same file'; cat a`,
  `6\n${TEXT}`,
);

script(
  "a failure leaves what was there, and no temporary file",
  `seq 300000 > long; huffma compress -F lzw long; head -c -2 long.lzw > cut.lzw
  huffma decompress -f -o a cut.lzw; huffma decompress -f -o a --max-output 1M long.lzw
  (ulimit -f 500; huffma -uc2 long.lzw a); cat a; ls -A`,
  /^.*truncated.*\n.*over the limit of 1048576 .*\n.*Cannot write a: file too large\nHello, world!\na\ncut.lzw\nlong\nlong.lzw\n$/,
);

for (const [signal, code] of [["INT", 130], ["TERM", 143]]) {
  script(
    `SIG${signal} leaves what was there, and the unfinished file was private`,
    `set -m; mkfifo -m 600 pipe; exec 3<> pipe
    "$DENO" run -A "$MAIN" encode -i pipe -o a & set +m
    for try in $(seq 600); do [ -e .huffma-* ] && break; sleep 0.05; done
    stat -c %a .huffma-*; kill -${signal} $!; wait $! 2> /dev/null; echo $?; cat a; ls -A`,
    `600\n${code}\n${TEXT}a\npipe\n`,
  );
}

for (const [format, suffix] of [["huffma5", ".huff"], ["adaptive", ".comp"]]) {
  script(
    `-d *${suffix} on two files spares the second`,
    `echo two > b; huffma compress -F ${format} a b; cp b${suffix} kept
    huffma -d *${suffix}; echo $?; cmp b${suffix} kept`,
    /^huffma: Cannot write b\.\w+: it is a compressed file.*huffma decompress FILE.*\n1\n$/,
  );
}

script(
  "-d replaces an output that has only the suffix or only the magic number, and -dc joins files",
  `huffma compress a; echo old > b.huff; cp a.huff c
  huffma -d a.huff b.huff; huffma -d a.huff c; cat b.huff c; huffma -dc a.huff a.huff`,
  TEXT.repeat(4),
);

Deno.test({
  name: "root keeps a file's owner",
  ignore: Deno.uid() !== 0,
  fn: () =>
    withTempDir(async (dir) => {
      const { text } = await shell(
        `echo a > a; chown 1234:4321 a; chmod 640 a
        huffma compress a; huffma decompress -o b a.huff; stat -c '%u:%g %a' a.huff b`,
        dir,
      );
      strictEqual(text, "1234:4321 640\n".repeat(2));
    }),
});

// The write to the pipe returns only when huffma has read most of it, and so is at work.
for (const call of ["compress -o out", "> out"]) {
  script(
    `huffma ${call} survives a hang-up under nohup`,
    `mkfifo pipe; nohup "$DENO" run -A "$MAIN" ${call} < pipe & exec 3> pipe
    head -c 3000000 /dev/zero >&3; kill -HUP $!; head -c 3000000 /dev/zero >&3; exec 3>&-
    wait $!; echo $?; huffma -d < out | wc -c`,
    "0\n6000000\n",
  );
}

script(
  "a folder whose name is not UTF-8 is named as the cause",
  `mkdir $'r\\xe9p'; cp a $'r\\xe9p'; cd $'r\\xe9p'; huffma compress a; ls
  huffma grade --only ab -- ./a`,
  /^a\na.huff\nhuffma: .*r\\xE9p.* not UTF-8; rename it\n$/,
);

script(
  "named pipes, devices and links are written through, not replaced",
  `mkfifo in out; ln -s target link
  cat a > in & cat out > packed & huffma -c1 in out; wait
  huffma -d packed /dev/null; huffma -d packed link; huffma -d packed /dev/stdout >> target
  stat -c %F out /dev/null link; cat target`,
  `fifo\ncharacter special file\nsymbolic link\n${TEXT}${TEXT}`,
);

script(
  "names may have spaces, accents, a leading dash or 250 bytes",
  `long=$(printf 'n%.0s' {1..250})
  for name in 'a b' 'é ü' -n $long; do
    cp -- a "$name"; huffma compress -- "$name"; rm -- "$name"
    huffma decompress -- "$name.huff"; cat -- "$name"
  done`,
  TEXT.repeat(4),
);

script(
  "stdin goes to stdout, and an unknown suffix needs -o",
  `huffma compress -F hc < a > packed; huffma decompress - < packed; huffma decompress packed`,
  /^Hello, world!\n.*no known suffix.*-o\n$/,
);

Deno.test("the wrong decoder says which format the file is in", async () => {
  for (const actual of FORMATS.filter(({ magics }) => magics.length > 0)) {
    const stdin = compress(latin1(TEXT), actual.name);
    const others = FORMATS.filter((format) => format !== actual);
    const runs = others.map(({ name }) => huffma(["test", "-F", name], { stdin }));
    for (const { code, stderr } of await Promise.all(runs)) {
      strictEqual(code, 1);
      match(stderr, new RegExp(`it is in the ${actual.name} format`));
    }
  }
});

Deno.test("compare reports every format, gzip and the entropy", async () => {
  const stdin = "abcd".repeat(500);
  const { files: [file] } = JSON.parse((await huffma(["compare", "--json"], { stdin })).text);
  deepStrictEqual([file.rawSize, file.entropy], [2000, { bitsPerByte: 2, size: 500 }]);
  deepStrictEqual(
    file.formats.slice(0, -1).map(({ format, size, roundTrip }) => [format, size, roundTrip]),
    FORMATS.map(({ name }) => [name, compress(latin1(stdin), name).length, true]),
  );
  match(
    (await huffma(["compare"], { stdin })).text,
    /huffma5 +1532 +76\.6% .* yes\n[^]*gzip .* yes\n/,
  );
});
