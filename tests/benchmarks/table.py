"""Print the benchmark tables in Markdown. Name sections to run only those.

Each ratio is of two times from this run. Rows that need the folder `shared` beside the
checkout, for its outlines and its finite-element solver, are reported as skipped without it.
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / "build" / "tests" / "benchmarks"
SHARED = ROOT.parent / "shared"
PEER = SHARED / "peer" / "fem_peer.py"
GEAR = SHARED / "outlines" / "dxf" / "gear.dxf"
sys.path.insert(0, str(ROOT / "examples" / "devices"))


def run(*command):
    words = [str(word) for word in command]
    return json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)


def solve(shape, tolerance=1e-4, repeats=5, *polygon):
    return sound(run(PROGRAMS / "solve_benchmark", shape, tolerance, repeats, *polygon))


def solve_kinetic(shape, knudsen, repeats=1):
    return sound(run(PROGRAMS / "kinetic_benchmark", shape, knudsen, repeats))


def finite_elements(shape, tolerance=1e-4, *settings):
    """Our result for CCR on a shape, and that of the other solver, with its median time."""
    with tempfile.TemporaryDirectory() as folder:
        polygon = Path(folder, "polygon.txt")
        ours = solve(shape, tolerance, 5, polygon)
        theirs = [run("/usr/bin/python3", PEER, polygon, "--level", 2, *settings) for _ in range(3)]
    return ours, sorted(theirs, key=lambda result: result["seconds"])[1]


def row(*cells):
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def seconds(value):
    return f"{1000 * value:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def mebibytes(result):
    return f"{result['bytes'] / 2**20:,.0f} MiB"


def sound(result):
    """A result of a solve, which must have converged for its time to mean anything."""
    if not result["converged"]:
        print(f"\n**The next solve did not converge:** {result}")
    return result


def has_shared(what):
    if not SHARED.is_dir():
        print(f"\n{what}: skipped, for want of the folder shared beside the checkout.")
    return SHARED.is_dir()


def peer():
    if not has_shared("Comparison with finite elements"):
        return
    files = [name for name in json.loads((SHARED / "references.json").read_text())["outlines"]
             if name != "about"]
    cases = [("circle", "circle", 1e-4), ("semicircle", "semicircle", 1e-4),
             ("semicircle at 1e-6", "semicircle", 1e-6)]
    cases += [(Path(name).name, SHARED / "outlines" / name, 1e-4) for name in files]
    header("shape", "unknowns", "solve", "finite elements", "drags differ by", "times faster")
    for name, shape, tolerance in cases:
        ours, theirs = finite_elements(shape, tolerance)
        row(name, int(ours["unknowns"]), seconds(ours["seconds"]), seconds(theirs["seconds"]),
            f"{abs(theirs['force'][0] / ours['drag'] - 1):.0e}",
            f"{theirs['seconds'] / ours['seconds']:.1f}")


def combs():
    if not has_shared("Combs against finite elements"):
        return
    header("moving comb", "solve", "memory", "finite elements", "forces differ by", "times faster")
    for fingers, size in ((5, 0.015), (20, 0.012)):
        ours, theirs = finite_elements(f"comb:{fingers}", 1e-4, "--enclosed", "--first-only",
                                       "--stream", 0, -1, "--knudsen", 0.002, "--wall-size", size)
        row(f"{fingers} fingers", seconds(ours["seconds"]), mebibytes(ours),
            seconds(theirs["seconds"]), f"{abs(-theirs['force'][1] / ours['first_force'] - 1):.0e}",
            f"{theirs['seconds'] / ours['seconds']:.1f}")
    many = solve("comb:100")
    row("100 fingers", f"{seconds(many['seconds'])}, {many['seconds'] / ours['seconds']:.1f} "
        "times that of 20", mebibytes(many), "", "", "")


def layouts():
    if not has_shared("Channels and layouts"):
        return
    unit = finite_elements(GEAR)[1]["seconds"]
    folder = SHARED / "layouts"
    header("work", "`Tolerance`", "time", f"over finite elements on gear.dxf, {seconds(unit)}",
           "memory", "longest wait for an abort")
    for name, shape, tolerance in [
            ("serpentine, 10 wide", "serpentine:10", 1e-4),
            ("serpentine, 2 wide", "serpentine:2", 1e-4),
            ("slow-comb.gds", ROOT / "tests" / "data" / "faults" / "slow-comb.gds", 1e-4),
            ("grains.svg", folder / "grains.svg", 1e-3),
            ("pore_network.dxf", folder / "pore_network.dxf", 1e-3),
            ("forms.dxf", SHARED / "outlines" / "dxf" / "forms.dxf", 1e-3),
            ("1,000 fibres", "fibres:1000", 1e-3),
            ("accelerometer.svg", folder / "accelerometer.svg", 1e-3),
            ("accelerometer.svg", folder / "accelerometer.svg", 1e-4),
            ("post_array.dxf, as a body", folder / "post_array.dxf", 1e-4),
            ("post_array.dxf, through its 4,381 posts", f"through:{folder}/post_array.dxf", 1e-3)]:
        result = solve(shape, tolerance, 1)
        row(name, f"{tolerance:.0e}".replace("-0", "-"), seconds(result["seconds"]),
            f"{result['seconds'] / unit:.2f}", mebibytes(result), seconds(result["longest_wait"]))


def kinetic():
    if not has_shared("The kinetic model against finite elements for CCR"):
        return
    numbers = (0.01, 0.1, 1, 10)
    header("shape", "finite elements, CCR", *(f"Kn {number}" for number in numbers),
           "most iterations", "most memory")
    for shape in ("circle", "semicircle", "airfoil", GEAR, "fibres:24"):
        theirs = finite_elements(shape)[1]["seconds"]
        found = [solve_kinetic(shape, number) for number in numbers]
        row(Path(shape).name, seconds(theirs),
            *(f"{seconds(ours['seconds'])} ({ours['seconds'] / theirs:.2f})" for ours in found),
            max(ours["iterations"] for ours in found),
            f"{max(ours['bytes'] for ours in found) / 2**20:.0f} MiB")


def growth():
    header("work", "time", "memory", "time ratio", "memory ratio")
    for name, method, *shapes in [
            ("cog, 40 then 400 corners", solve, "cog:40", "cog:400"),
            ("20 then 200 fibres", solve, "fibres:20", "fibres:200"),
            ("that cog, `Kinetic` at Kn 0.1", lambda shape: solve_kinetic(shape, 0.1), "cog:40",
             "cog:400")]:
        few, many = map(method, shapes)
        row(name, f"{seconds(few['seconds'])}, {seconds(many['seconds'])}",
            f"{few['bytes'] / 2**20:.0f}, {many['bytes'] / 2**20:.0f} MiB",
            *(f"{many[key] / few[key]:.1f}" for key in ("seconds", "bytes")))


def merging():
    header("rectangles", "10,000", "100,000", "time ratio")
    for name, result in run(PROGRAMS / "merging_benchmark").items():
        row(name, seconds(result["10000"]), seconds(result["100000"]), f"{result['ratio']:.1f}")


def gear():
    if not has_shared("Evaluation and reuse on gear.dxf"):
        return
    sums = run(PROGRAMS / "evaluation_benchmark", GEAR)
    reuse = solve(GEAR)
    header("work on gear.dxf", "time", "against", "times faster")

    def compare(name, taken, other, other_taken):
        row(name, seconds(taken), f"{other}, {seconds(other_taken)}", f"{other_taken / taken:.1f}")

    compare(f"1024 x 1024 grid, differing by {sums['difference']:.0e}", sums["fast_seconds"],
            "vectorised direct sum", sums["direct_seconds"])
    compare("direct sum on one core", sums["one_core_seconds"], "scalar code",
            sums["scalar_seconds"])
    compare("direct sum on two cores", sums["two_core_seconds"], "one core",
            sums["one_core_seconds"])
    compare("a new stream direction", reuse["turned_seconds"], "first solve", reuse["seconds"])


def timed(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def sweeps():
    from beam_resonator import build
    from rarefiedflow import results, sweep

    def beam(**properties):
        flow = build()
        for name, value in properties.items():
            setattr(flow, name, value)
        return flow

    pressures = [101325 ** (step / 19) for step in range(20)]
    steady, oscillating = (
        statistics.mean(timed(results, beam(GasPressure=pressure, Frequency=frequency))
                        for pressure in pressures) for frequency in (0, 1e5))
    header("work on the beam", "time", "against", "time ratio")
    row("one solve at 100 kHz", seconds(oscillating), f"a steady one, {seconds(steady)}",
        f"{oscillating / steady:.1f}")
    for name, frequency, single in (("steady", 0, steady), ("at 100 kHz", 1e5, oscillating)):
        taken = timed(sweep, beam(Sweep="Pressure", SweepSteps=20, Frequency=frequency))
        row(f"20 pressures, {name}", seconds(taken), f"one solve, {seconds(single)}",
            f"{taken / single:.1f}")


def accuracy():
    program = PROGRAMS / "kinetic_references_benchmark"
    usual, fine = (run(program, "devices", tolerance) for tolerance in (1e-2, 1e-3))
    header("device", "at 1e-2", "at 1e-3")
    for name in usual:
        row(name, f"{usual[name]:.1e}", f"{fine[name]:.1e}")
    header("result", "largest relative difference")
    for name, difference in (run(program, "channel", 1e-3) | run(program, "published")).items():
        row(name, f"{difference:.1e}")


def estimates():
    names = ("not converged", "finer solve not converged", "loads", "velocity",
             "loads when heated", "velocity when heated")
    header("CCR", "problems", *names)
    for family, problems in (("cogs", 40), ("stacks", 20), ("films", 100), ("aisles", 8),
                             ("gaps", 24)):
        found = run(PROGRAMS / "estimate_benchmark", family, problems)
        row(family, problems, *(f"{found[name]:.2g}" if name in found else "" for name in names))
    header("kinetic model", "")
    for name, value in run(PROGRAMS / "kinetic_estimate_benchmark").items():
        row(name, f"{value:.2g}")


def devices():
    from devices import DEVICES
    from rarefiedflow import results
    header("example", "model", "estimate", "update in ParaView, with its grid")
    for name, build in DEVICES.items():
        flows = [build() for _ in range(3)]
        taken = statistics.median(timed(flow.UpdatePipeline) for flow in flows)
        found = results(flows[0])
        row(name, flows[0].Model.GetData(),
            f"{found['ErrorEstimate']:.0e}" + ("" if found["Converged"] else ", **not converged**"),
            seconds(taken))


def wheel():
    """The wheel of ./run wheel in plain Python, and the compiled plugin, turn and turn about."""
    from devices import DEVICES
    from rarefiedflow import RarefiedFlow, open_outline, results
    wheels = sorted((ROOT / "build").glob("*linux*.whl"), key=lambda file: file.stat().st_mtime)
    if not wheels:
        print("\nThe wheel: skipped, since ./run wheel has made none in build/.")
        return
    builds = {"demo": lambda: RarefiedFlow(Input=open_outline(ROOT / "examples/outlines/demo.dxf")),
              **DEVICES}
    header("example", "compiled plugin", "wheel", "ratio", "difference in force")
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(wheels[-1]).extractall(folder)
        for name, build in builds.items():
            plugin, package = [], []
            for _ in range(3):
                flows = [build() for _ in range(3)]
                plugin += [timed(flow.UpdatePipeline) for flow in flows]
                found = run("/usr/bin/python3", ROOT / "tests/benchmarks/package.py", folder, name)
                package += found["seconds"]
            force = results(flows[0])["Force"]
            row(name, seconds(min(plugin)), seconds(min(package)),
                f"{min(package) / min(plugin):.2f}",
                f"{abs(force - found['force']).max() / (abs(force).max() or 1):.0e}")


SECTIONS = {section.__name__: section for section in (
    peer, combs, layouts, kinetic, growth, merging, gear, sweeps, devices, wheel, accuracy,
    estimates)}

ALIASES = {"large": "layouts"}

if __name__ == "__main__":
    chosen = [ALIASES.get(name, name) for name in sys.argv[1:]] or list(SECTIONS)
    if not set(chosen) <= set(SECTIONS):
        sys.exit("The sections are: " + ", ".join(SECTIONS))
    for section_name in chosen:
        SECTIONS[section_name]()
