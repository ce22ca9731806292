"""What the release files hold. For macOS, this is all that a Linux machine can check.

python test_release_contents.py DIST PLATFORM..."""

import hashlib
import io
import re
import struct
import sys
import tarfile
import unittest
from pathlib import Path
from zipfile import ZipFile

DIST = Path(sys.argv[1])
PLATFORMS = sys.argv[2:]
WHEELS = {
    "linux-x64": "manylinux_*_x86_64",
    "linux-arm64": "manylinux_*_aarch64",
    "darwin-x64": "macosx_*_x86_64",
    "darwin-arm64": "macosx_*_arm64",
    "win32-x64": "win_amd64",
}
# The machine's number in the header of an ELF, a Mach-O and a PE file.
MACHINES = {0x3E: "x64", 0xB7: "arm64", 0x1000007: "x64", 0x100000C: "arm64", 0x8664: "x64"}


def platform_of(head: bytes) -> str | None:
    """None for a file that is no program or library."""
    if head.startswith(b"\x7fELF"):
        system, [machine] = "linux", struct.unpack_from("<H", head, 18)
    elif head.startswith(b"\xcf\xfa\xed\xfe"):
        system, [machine] = "darwin", struct.unpack_from("<I", head, 4)
    elif head.startswith(b"MZ") and b"PE\0\0" in head:
        system, [machine] = "win32", struct.unpack_from("<H", head, head.index(b"PE\0\0") + 4)
    else:
        return None
    return f"{system}-{MACHINES.get(machine, machine)}"


def binaries_in(archive: ZipFile) -> dict[str, str]:
    found = {}
    for name in archive.namelist():
        with archive.open(name) as file:
            if platform := platform_of(file.read(1024)):
                found[name] = platform
    return found


class Contents(unittest.TestCase):
    def open(self, pattern: str) -> ZipFile:
        [file] = DIST.glob(pattern)
        return self.enterContext(ZipFile(file))

    def wheel(self, platform: str) -> ZipFile:
        return self.open(f"dotrank-*-py3-none-{WHEELS[platform]}.whl")

    def vsix(self, platform: str) -> ZipFile:
        return self.open(f"dotrank-*-{platform}.vsix")

    def jar(self, platform: str) -> ZipFile:
        return ZipFile(io.BytesIO(self.wheel(platform).read("dotrank/dotrank.jar")))

    def test_a_wheel_holds_its_own_native_libraries_only(self) -> None:
        for platform in PLATFORMS:
            with self.subTest(platform):
                self.assertEqual(list(binaries_in(self.wheel(platform)).values()), [platform] * 2)
                self.assertEqual(binaries_in(self.jar(platform)), {})

    def test_a_vsix_holds_its_own_programs_only(self) -> None:
        for platform in PLATFORMS:
            with self.subTest(platform):
                vsix = self.vsix(platform)
                manifest = vsix.read("extension.vsixmanifest").decode()
                self.assertIn(f'TargetPlatform="{platform}"', manifest)
                binaries = binaries_in(vsix)
                self.assertEqual(set(binaries.values()), {platform})
                for wanted in ("java/bin/java", "analyzer/pyrefly", "server/native/.*4j_jni.*"):
                    self.assertRegex("\n".join(binaries), rf"(?m)/bundled/{wanted}(\.exe)?$")
                for name in binaries:
                    if not Path(name).suffix:
                        self.assertTrue(vsix.getinfo(name).external_attr >> 16 & 0o100, name)

    def test_every_library_in_the_jar_has_its_licence(self) -> None:
        wheel = self.wheel(PLATFORMS[0])
        [index] = (name for name in wheel.namelist() if name.endswith("licenses/README.md"))
        table = wheel.read(index).decode()
        packages = ["dotrank", *re.findall(r"`([a-z\d.]+)`", table)]
        folders = tuple(package.replace(".", "/") + "/" for package in packages)

        classes = [name for name in self.jar(PLATFORMS[0]).namelist() if name.endswith(".class")]
        self.assertEqual([name for name in classes if not name.startswith(folders)], [])
        self.assertIn("ThirdPartyNotices.txt", self.jar(PLATFORMS[0]).namelist())
        for text in re.findall(r"]\((.+?)\)", table):
            self.assertIn(index.replace("README.md", text), wheel.namelist())

    def test_a_vsix_has_the_licences_of_its_programs(self) -> None:
        for platform in PLATFORMS:
            for name in (
                "LICENSE.txt",
                "licenses/README.md",
                "licenses/pyrefly/LICENSE",
                "licenses/npm/vscode-languageclient-",
                "bundled/java/legal/java.base/LICENSE",
            ):
                self.assertIn(f"extension/{name}", " ".join(self.vsix(platform).namelist()))

    def test_the_source_distribution_holds_nothing_built(self) -> None:
        [file] = DIST.glob("dotrank-*.tar.gz")
        with tarfile.open(file) as archive:
            parts = {part for name in archive.getnames() for part in name.split("/")}

        self.assertLessEqual({"pom.xml", "model.onnx", "CHANGELOG.md"}, parts)
        self.assertEqual(parts & {"target", ".tools", "node_modules", "dist", ".git"}, set())

    def test_every_file_has_its_checksum(self) -> None:
        sums = [
            f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}"
            for file in sorted(DIST.glob("dotrank-*"))
        ]

        self.assertEqual((DIST / "SHA256SUMS").read_text().splitlines(), sums)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], "--verbose"])
