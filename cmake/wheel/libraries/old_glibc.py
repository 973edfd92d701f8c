"""old_glibc.py VERSION COMPILER STAND_INS FOLDER: makes libraries that link like an older glibc's.

glibc keeps every version that a function has had, but the linker always picks the newest, which an
older system lacks. The libraries made here have empty functions, each at the newest version that
glibc VERSION had. A library that is linked with -L FOLDER therefore runs on that glibc and on all
later ones, or else fails to link. STAND_INS is an archive with the later functions that are needed.
"""
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

Version = tuple[int, ...]


class Symbol(NamedTuple):
    name: str
    version: Version
    is_function: bool
    size: int


def parse_version(text: str) -> Version:
    return tuple(map(int, text.split(".")))


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def versions_by_name(library: str) -> dict[str, list[Symbol]]:
    """Each public symbol that a library of glibc defines, in all its versions."""
    symbols = defaultdict(list)
    for line in output_of("readelf", "--dyn-syms", "--wide", library).splitlines():
        fields = line.split()
        if len(fields) < 8 or fields[6] == "UND" or "@GLIBC_2" not in fields[7]:
            continue
        name, version = fields[7].replace("@@", "@").split("@GLIBC_")
        symbols[name].append(
            Symbol(name, parse_version(version), "FUNC" in fields[3], int(fields[2], 0)))
    return symbols


def old_home(library: str, versions: list[Symbol]) -> str:
    """The library that held a symbol before glibc 2.32 and 2.34 merged several into libc.

    Each symbol that moved was given a new version then.
    """
    name = versions[0].name
    if not any(symbol.version in ((2, 32), (2, 34)) for symbol in versions):
        return library
    if name.startswith("dl"):
        return "libdl.so.2"
    return "libpthread.so.0" if name.lstrip("_").startswith(("pthread_", "sem_")) else "elsewhere"


def write_library(path: Path, symbols: list[Symbol], compiler: str) -> None:
    assembly, names = [], defaultdict(list)
    for name, version, is_function, size in symbols:
        section, kind = (".text", "function") if is_function else (".data", "object")
        assembly.append(f"{section}\n.globl {name}\n.type {name}, @{kind}\n.size {name}, {size}\n"
                        f"{name}: .zero {1 if is_function else max(size, 1)}\n")
        names[".".join(map(str, version))].append(name)
    with tempfile.TemporaryDirectory() as scratch:
        source, script = Path(scratch, "symbols.s"), Path(scratch, "versions.map")
        source.write_text("".join(assembly))
        script.write_text("".join(f"GLIBC_{version} {{ {'; '.join(listed)}; }};\n"
                                  for version, listed in names.items()))
        output_of(compiler, "-shared", "-nostdlib", "-Wa,--noexecstack", str(source), "-o",
                  str(path), f"-Wl,-soname={path.name},--version-script={script}")


def main(newest: Version, compiler: str, stand_ins: Path, folder: Path) -> None:
    def system_file(name: str) -> str:
        return output_of(compiler, f"-print-file-name={name}").strip()

    libraries = defaultdict(list)
    for library in ("libc.so.6", "libm.so.6"):
        for versions in versions_by_name(system_file(library)).values():
            old = [symbol for symbol in versions if symbol.version <= newest]
            if old:
                libraries[old_home(library, versions)].append(max(old))
    folder.mkdir(exist_ok=True)
    for library in ("libc.so.6", "libm.so.6", "libpthread.so.0", "libdl.so.2"):
        write_library(folder / library, libraries[library], compiler)
    (folder / "stand_ins.a").write_bytes(stand_ins.read_bytes())
    (folder / "libm.so").write_text("GROUP(libm.so.6)\n")
    (folder / "libc.so").write_text(
        f"GROUP(libc.so.6 stand_ins.a {system_file('libc_nonshared.a')}\n"
        f"      AS_NEEDED(libpthread.so.0 libdl.so.2 {system_file('ld-linux-x86-64.so.2')}))\n")


if __name__ == "__main__":
    main(parse_version(sys.argv[1]), sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]))
