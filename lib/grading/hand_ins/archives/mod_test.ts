// @ts-nocheck: tests need no annotations.
// The archives are made by the tools that students use: zip, tar, and Python's modules.

import assert from "node:assert/strict";
import { needing, run, shell, withTempDir } from "../../../testing/command.ts";
import { findSandboxObstacle } from "../../running/sandbox_obstacle.ts";
import { ArchiveError, archiveStem, extractArchive, isArchiveFile } from "./mod.ts";
import { writeZip } from "./zip_writer.ts";

const isSandboxed = !await findSandboxObstacle();
const SMALL = { bytes: 1 << 20, entries: 50 };
const LONG = `${"d".repeat(60)}/${"é".repeat(40)}.c`;
const TREE = `mkdir -p 'tp café/empty' "tp café/$(dirname ${LONG})"; cd 'tp café'
  seq 40000 > numbers; : > blank; echo long > ${LONG}; echo true > run; chmod 4750 run
  touch -d '2020-02-02 10:00' numbers; cd ..`;

const SPARSE = "truncate -s 300K 'tp café/holes'; echo end >> 'tp café/holes'";
const TOOLS = ["python3", "zip", "bsdtar", "7z", "xz", "bzip2", "zstd"];

const PYTHON = `import io, tarfile, zipfile
def zipped(*files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile("archive", "w") as z:
        for name, data, *mode in files:
            info = zipfile.ZipInfo(name)
            info.create_system, info.external_attr = (3, mode[0] << 16) if mode else (0, 0x20)
            z.writestr(info, data, method)
def tarred(*members):
    with tarfile.open("archive", "w:gz") as t:
        for name, kind, data in members:
            info = tarfile.TarInfo(name)
            info.type = kind.encode()
            if kind in "12": info.linkname = data
            else: info.size = len(data)
            t.addfile(info, io.BytesIO(data.encode()))
def patch(old, new):
    data = open("archive", "rb").read()
    assert old in data
    open("archive", "wb").write(data.replace(old, new))
`;
const python = (script) => `python3 - <<'END'\n${PYTHON}${script}\nEND`;

/** Runs the script, which makes `archive`, and hands over a function that unpacks it to `out`. */
function withArchive(script, check) {
  return withTempDir(async (dir) => {
    const made = await shell(`set -e; export LC_ALL=C.UTF-8\n${script}`, dir);
    assert.equal(made.code, 0, made.stderr);
    const extract = (limits, more) =>
      extractArchive(`${dir}/archive`, `${dir}/out`, {
        scratch: dir,
        isSandboxed,
        limits,
        ...more,
      });
    await check(extract, dir);
  });
}

async function listing(dir) {
  return (await shell("find . -mindepth 1 -printf '%P %y\\n' | LC_ALL=C sort", dir)).text
    .trimEnd().split("\n");
}

Deno.test("a stem lacks the archive's suffix, even a numbered one", () => {
  const names = ["a b.zip", "v1.2.TAR.GZ", "c.tgz", "d.tar-1.gz", "e.tar (1).xz", "f.7z", "zip"];
  assert.deepEqual(names.map(archiveStem), ["a b", "v1.2", "c", "d", "e", "f", "zip"]);
});

needing("python3").test(
  "archives are known by their content, and documents are none",
  () =>
    withArchive(
      `${
        python(`zipped(("a", ""))`)
      }\ncp archive report.docx; echo PKU > text.zip; tar -cf a.c text.zip`,
      (_, dir) => {
        const names = ["archive", "report.docx", "text.zip", "a.c", "absent.zip"];
        assert.deepEqual(names.filter((name) => isArchiveFile(`${dir}/${name}`)), [
          "archive",
          "a.c",
        ]);
      },
    ),
);

for (
  const [kind, command] of Object.entries({
    "zip": "zip -qr a.zip tp*; mv a.zip archive",
    "zip with data descriptors": "zip -qr - tp* | cat > archive",
    "stored zip64 with a comment": "echo hello | zip -qr0 -fz -z a.zip tp*; mv a.zip archive",
    "GNU tar": "tar --format=gnu -czf archive tp*",
    "pax": "tar --format=pax --pax-option=comment=global -czf archive ./tp*",
    "ustar, not compressed": "tar --format=ustar -cf archive tp*",
    "tar.xz": "tar -cJf archive tp*",
    "tar.bz2": "tar -cjf archive tp*",
    "tar.zst": "tar --zstd -cf archive tp*",
    "tar.gz gzipped again": "tar -cz tp* | gzip > archive",
    "7z": "7z a a.7z tp*; mv a.7z archive",
    "Deflate64": "7z a -mm=Deflate64 a.zip tp*; mv a.zip archive",
    "GNU tar with a sparse file": `${SPARSE}; tar -Sczf archive tp*`,
    "pax with a sparse file, as macOS writes": `${SPARSE}; tar --format=pax -Sczf archive tp*`,
    "gzip in several members, padded":
      "tar -c tp* | split -b 50000 --filter=gzip > archive; head -c 999 /dev/zero >> archive",
  })
) {
  needing(...TOOLS).test(
    `${kind} gives back its names, bytes, times and executable bits`,
    () =>
      withArchive(`${TREE}\n${command}`, async (extract, dir) => {
        await extract();
        const difference = await run(["diff", "-r", "tp café", "out/tp café"], { cwd: dir });
        assert.equal(difference.code, 0, difference.text + difference.stderr);
        const stat = (path) => Deno.statSync(`${dir}/${path}`);
        assert.equal(stat("out/tp café/run").mode & 0o7777, 0o755);
        assert.equal(stat("out/tp café/numbers").mode & 0o7777, 0o644);
        assert.deepEqual(stat("out/tp café/numbers").mtime, stat("tp café/numbers").mtime);
      }),
  );
}

needing("python3").test(
  "a zip from Windows has CP437 names, backslashes and no modes",
  () =>
    withArchive(
      python(
        String.raw`zipped(("/", ""), ("cafX\\", ""), ("cafX\\YZ.sh", "#!/bin/sh"), ("é.c", "int"))
patch(b"cafX", "café".encode("cp437")); patch(b"YZ", "ñß".encode("cp437"))`,
      ),
      async (extract, dir) => {
        await extract();
        assert.deepEqual(await listing(`${dir}/out`), ["café d", "café/ñß.sh f", "é.c f"]);
        assert.equal(Deno.statSync(`${dir}/out/café/ñß.sh`).mode & 0o111, 0o111);
        assert.equal(Deno.statSync(`${dir}/out/é.c`).mode & 0o111, 0);
      },
    ),
);

for (const command of ["tar -czf ../archive .", "zip -qry - . > ../archive"]) {
  needing("zip").test(
    `links inside the archive work and others are left out (${command})`,
    () =>
      withArchive(
        `echo mine > beside; mkdir -p in/src; cd in; echo code > src/a; ln src/a hard
      ln -s src/a soft; ln -s soft chain; ln -s src/ folder; ln -s .. src/up; ln -s loop loop
      ln -s ../beside relative; ln -s "$PWD/../beside" absolute; ${command}`,
        async (extract, dir) => {
          await extract();
          assert.deepEqual(
            await listing(`${dir}/out`),
            ["chain f", "folder l", "hard f", "soft f", "src d", "src/a f"],
          );
          for (const path of ["chain", "hard", "folder/a"]) {
            assert.equal(Deno.readTextFileSync(`${dir}/out/${path}`), "code\n");
          }
        },
      ),
  );
}

needing("python3").test(
  "nothing is written through a link, and no device is made",
  () =>
    withArchive(
      `echo mine > beside\n` + python(`tarred(("up", "2", ".."), ("up/beside", "0", "theirs"),
      ("hard", "1", "../beside"), ("hard", "0", "theirs"), ("fifo", "6", ""), ("c/f", "0", ""),
      ("d/f", "0", ""), ("a/b/l", "2", "../../c"), ("a/b/l/m", "2", "../../../d"))`),
      async (extract, dir) => {
        await extract();
        assert.equal(Deno.readTextFileSync(`${dir}/beside`), "mine\n");
        const out = Deno.realPathSync(`${dir}/out`);
        assert.equal(Deno.realPathSync(`${out}/a/b/l/m`), `${out}/d`);
        assert.ok(!(await listing(out)).some((line) => line.startsWith("fifo")));
      },
    ),
);

for (
  const [kind, script, message] of [
    ["a zip path with ..", python(`zipped(("a/../../escaped", "x"))`), /leads outside/],
    ["a path with ..\\", python(String.raw`zipped(("..\\escaped", "x"))`), /leads outside/],
    ["a drive's path", python(`zipped(("C:/escaped", "x"))`), /leads outside/],
    ["an absolute path", `touch x; tar -Pcf archive "$PWD/x"`, /leads outside/],
    ["a tar path with ..", python(`tarred(("../escaped", "0", "x"))`), /leads outside/],
    ["a deep path", python(`tarred(("a/" * 70 + "b", "0", ""))`), /too long/],
    ["a long name", python(`zipped(("é" * 200, ""))`), /too long/],
    ["a file used as a folder", python(`zipped(("a", ""), ("a/b", ""))`), /file and a folder/],
    ["a folder used as a file", python(`zipped(("a/b", ""), ("a", ""))`), /file and a folder/],
    ["a large zip", python(`zipped(("a", "x" * 600000), ("b", "x" * 600000))`), /than 1 MiB/],
    ["a large tar", python(`tarred(("a", "0", "x" * 2000000))`), /than 1 MiB/],
    [
      "links that copy too much",
      python(`tarred(("a", "0", "x" * 400000), *[(n, "1", "a") for n in "bcd"])`),
      /than 1 MiB/,
    ],
    [
      "a size that lies",
      python(
        `zipped(("a", "x" * 3000000)); patch((3000000).to_bytes(4, "little"), bytes([9, 0, 0, 0]))`,
      ),
      /"a" does not match/,
    ],
    ["many files", python(`tarred(*[(str(n), "0", "") for n in range(51)])`), /than 50 files/],
    ["many implied folders", python(`zipped(("a/" * 55 + "b", ""))`), /than 50 files/],
    ["a changed byte", python(`zipped(("a", "abc"), method=0); patch(b"abc", b"abd")`), /checksum/],
    ["a large tar.xz", "truncate -s 2M a; tar -cJf archive a", /than 1 MiB/],
    ["a tar.xz too large to convert", "truncate -s 9M a; tar -cJf archive a", /than 1 MiB/],
    ["a tar.xz path with ..", `touch x; mkdir d; cd d; tar -PcJf ../archive ../x`, /leads outside/],
    ["a 7z with a password", "seq 9 > a; 7z a -pword a.7z a; mv a.7z archive", /password/],
    ["half a tar.xz", "seq 99999 > a; tar -cJ a | head -c 5000 > archive", /damaged/],
    ["a password", "seq 9 > a; zip -qP word - a > archive", /password/],
    ["half a zip", "seq 9999 > a; zip -q - a | head -c 5000 > archive", /cut short/],
    ["half a tar.gz", "seq 99999 > a; tar -cz a | head -c 90000 > archive", /cut short/],
    ["a large sparse file", "truncate -s 1G a; tar -Scf archive a", /than 1 MiB/],
    ["a lone gzip file", "seq 999 | gzip > archive", /holds no tar/],
    ["a RAR's start alone", "printf 'Rar!\\032\\007\\001\\000 and so on' > archive", /this RAR/],
    ["a web page", "echo '<html>' > archive", /no archive/],
    ["an empty file", ": > archive", /empty/],
  ]
) {
  needing(...TOOLS).test(
    `${kind} is refused`,
    () =>
      withArchive(script, async (extract, dir) => {
        await assert.rejects(extract(SMALL), { name: "ArchiveError", message });
        assert.ok(!(await listing(dir)).includes("escaped f"));
        const written = (await shell("find out -type f -exec cat {} + | wc -c", dir)).text;
        assert.ok(Number(written) <= SMALL.bytes);
      }),
  );
}

for (const command of ["zip -q -fz a.zip a; mv a.zip archive", "tar -czf archive a"]) {
  needing("zip").test(
    `damage to any byte is harmless or an ArchiveError (${command})`,
    () =>
      withArchive(`seq 30 > a; ${command}`, async (extract, dir) => {
        const bytes = Deno.readFileSync(`${dir}/archive`);
        let refused = 0;
        for (let at = 0; at < bytes.length; at++) {
          Deno.writeFileSync(`${dir}/archive`, bytes.with(at, bytes[at] ^ 0xff));
          await extract(SMALL).catch((error) => {
            assert.ok(error instanceof ArchiveError, `byte ${at}: ${error.stack}`);
            refused++;
          });
        }
        assert.ok(refused > bytes.length / 3);
      }),
  );
}

needing("python3", "bsdtar").test("a RAR file gives back its content", () =>
  withArchive(
    python(String.raw`import struct, zlib
def block(body): return struct.pack("<H", zlib.crc32(body) & 0xffff) + body
data, name = b"int main;", b"main.c"
header = struct.pack("<BHHIIBIIBBHI", 0x74, 0x8000, 32 + len(name), len(data), len(data), 2,
    zlib.crc32(data), 0x50210000, 20, 0x30, len(name), 0x20) + name
open("archive", "wb").write(b"Rar!\x1a\x07\0" + block(struct.pack("<BHH6x", 0x73, 0, 13))
    + block(header) + data + block(struct.pack("<BHH", 0x7b, 0x4000, 7)))`),
    async (extract, dir) => {
      await extract();
      assert.equal(Deno.readTextFileSync(`${dir}/out/main.c`), "int main;");
    },
  ));

needing("python3").test("skipped entries do not count against the limits", () =>
  withArchive(
    python(`tarred(("a", "0", "x"), ("s/big", "0", "x" * 2000000),
      *[(f"s/{n}", "0", "") for n in range(60)])`),
    async (extract, dir) => {
      await extract(SMALL, { skips: ({ name }) => name.startsWith("s/") });
      assert.deepEqual(await listing(`${dir}/out`), ["a f"]);
    },
  ));

needing("unzip").test("unzip reads what writeZip writes", () =>
  withTempDir(async (dir) => {
    const bytes = new TextEncoder().encode("#!/bin/sh\necho ran\n");
    const files = [{ path: "a b/run", bytes, executable: true }, {
      path: "c",
      bytes: bytes.slice(0, 0),
    }];
    Deno.writeFileSync(`${dir}/a.zip`, writeZip(files));
    const { text } = await shell("unzip -q a.zip && 'a b/run' && stat -c '%s %a' c", dir);
    assert.equal(text, "ran\n0 644\n");
  }));
