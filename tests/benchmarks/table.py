"""Print the benchmark tables in Markdown. Name sections to run only those.

Each target is a ratio of two times from this run. Rows that need the folder `shared` beside the
checkout, for its outlines and its finite-element solver, are reported as skipped without it.
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / "build" / "tests" / "benchmarks"
SHARED = ROOT.parent / "shared"
PEER = SHARED / "peer" / "fem_peer.py"
GEAR = SHARED / "outlines" / "dxf" / "gear.dxf"


def run(*command):
    words = [str(word) for word in command]
    return json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)


def solve(shape, tolerance=1e-4, repeats=5, *polygon):
    return run(PROGRAMS / "solve_benchmark", shape, tolerance, repeats, *polygon)


def row(*cells):
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def seconds(value):
    return f"{1000 * value:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def verdict(holds):
    return "met" if holds else "**missed**"


def has_shared(what):
    if not SHARED.is_dir():
        print(f"\n{what}: skipped, for want of the folder shared beside the checkout.")
    return SHARED.is_dir()


def peer():
    if not has_shared("Comparison with finite elements"):
        return
    files = [name for name in json.loads((SHARED / "references.json").read_text())["outlines"]
             if name != "about"]
    cases = [("circle", "circle", 1e-4, 10), ("semicircle", "semicircle", 1e-4, 10),
             ("semicircle at 1e-6", "semicircle", 1e-6, 1)]
    cases += [(Path(name).name, SHARED / "outlines" / name, 1e-4, 3) for name in files]
    header("shape", "unknowns", "solve", "finite elements", "drags differ by", "times faster",
           "target", "")
    with tempfile.TemporaryDirectory() as folder:
        polygon = Path(folder, "polygon.txt")
        for name, shape, tolerance, target in cases:
            ours = solve(shape, tolerance, 5, polygon)
            theirs = [run("/usr/bin/python3", PEER, polygon, "--level", 2) for _ in range(3)]
            taken = statistics.median(result["seconds"] for result in theirs)
            ratio = taken / ours["seconds"]
            row(name, ours["unknowns"], seconds(ours["seconds"]), seconds(taken),
                f"{abs(theirs[0]['force'][0] / ours['drag'] - 1):.0e}", f"{ratio:.1f}", target,
                verdict(ours["converged"] and ratio >= target))


def growth():
    header("work", "unknowns", "time", "memory", "time ratio (at most 20)",
           "memory ratio (at most 15)")
    for name, *shapes in [("cog, 40 then 400 corners", "cog:40", "cog:400"),
                          ("20 then 200 fibres", "fibres:20", "fibres:200")]:
        small, large = (solve(shape) for shape in shapes)
        converged = small["converged"] and large["converged"]
        slower, bigger = (large[key] / small[key] for key in ("seconds", "bytes"))
        row(name, f"{small['unknowns']}, {large['unknowns']}",
            f"{seconds(small['seconds'])}, {seconds(large['seconds'])}",
            f"{small['bytes'] / 2**20:.0f}, {large['bytes'] / 2**20:.0f} MiB",
            f"{slower:.1f}, {verdict(converged and slower <= 20)}",
            f"{bigger:.1f}, {verdict(converged and bigger <= 15)}")


def large():
    cases = [("1,000 fibres", "fibres:1000")]
    if has_shared("forms.dxf"):
        cases.append(("forms.dxf", SHARED / "outlines" / "dxf" / "forms.dxf"))
    header("work at `Tolerance` 1e-3", "unknowns", "time", "memory (at most 4 GiB)", "")
    for name, shape in cases:
        result = solve(shape, 1e-3, 1)
        row(name, result["unknowns"], seconds(result["seconds"]),
            f"{result['bytes'] / 2**30:.2f} GiB",
            verdict(result["converged"] and result["bytes"] <= 4 * 2**30))


def gear():
    if not has_shared("Evaluation and reuse on gear.dxf"):
        return
    sums = run(PROGRAMS / "evaluation_benchmark", GEAR)
    reuse = solve(GEAR)
    header("work on gear.dxf", "time", "against", "times faster", "target", "")

    def compare(name, taken, other, other_taken, target, sound=True):
        ratio = other_taken / taken
        row(name, seconds(taken), f"{other}, {seconds(other_taken)}", f"{ratio:.1f}", target,
            verdict(sound and ratio >= target))

    compare(f"1024 x 1024 grid, differing by {sums['difference']:.0e}", sums["fast_seconds"],
            "vectorised direct sum", sums["direct_seconds"], 10,
            sums["difference"] <= sums["tolerance"] / 10)
    compare("direct sum on one core", sums["one_core_seconds"], "scalar code",
            sums["scalar_seconds"], 3)
    compare("direct sum on two cores", sums["two_core_seconds"], "one core",
            sums["one_core_seconds"], 1.7)
    compare("a new stream direction", reuse["turned_seconds"], "first solve", reuse["seconds"], 5)


def devices():
    sys.path.insert(0, str(ROOT / "examples" / "devices"))
    from devices import DEVICES
    from rarefiedflow import results
    header("example", "unknowns", "estimate", "update in ParaView, with its grid", "converged")
    for name, build in DEVICES.items():
        times = []
        for _ in range(3):
            flow = build()
            start = time.perf_counter()
            flow.UpdatePipeline()
            times.append(time.perf_counter() - start)
        found = results(flow)
        row(name, int(found["Unknowns"]), f"{found['ErrorEstimate']:.0e}",
            seconds(statistics.median(times)), "yes" if found["Converged"] else "**no**")


SECTIONS = {section.__name__: section for section in (peer, growth, large, gear, devices)}

if __name__ == "__main__":
    chosen = sys.argv[1:] or list(SECTIONS)
    if not set(chosen) <= set(SECTIONS):
        sys.exit("The sections are: " + ", ".join(SECTIONS))
    for section_name in chosen:
        SECTIONS[section_name]()
