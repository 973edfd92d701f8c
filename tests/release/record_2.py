"""Writes recorded_2/ with the plugin that runs it. That must be a build of the second release:

    RELEASE/run python tests/release/record_2.py

A failing test is never a reason to record again with a later build.
"""
import os
import sys
from pathlib import Path

from paraview import simple, smstate

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE), str(HERE.parent / "plugin")]

import describe  # noqa: E402
import pins  # noqa: E402
from cases_2 import CASES, PORT_FILES, STATES, downstream  # noqa: E402
from rarefiedflow import display, output  # noqa: E402
from record import clear, save_ports, write_json  # noqa: E402

FOLDER = "recorded_2"


def save_state(flow, name):
    """Returns the layout of every output in the state."""
    added = downstream(flow)
    for label, proxy in {"Flow": flow, **added}.items():
        simple.RenameSource(label, proxy)
    simple.SaveState(f"{FOLDER}/{name}.pvsm")
    save_ports(flow, f"{FOLDER}/{name}", PORT_FILES)
    for label, file in ("Samples", "samples.vtp"), ("Seeds", "seeds.vtp"), ("Table", "table.vtt"):
        simple.SaveData(f"{FOLDER}/{name}_{file}", added[label], DataMode="Binary",
                        CompressorType="ZLib")
    return {**{flow.SMProxy.GetOutputPortName(port): describe.layout(output(flow, port))
               for port in range(len(PORT_FILES))},
            **{label: describe.layout(output(proxy)) for label, proxy in added.items()}}


def main():
    os.chdir(HERE)
    Path(FOLDER).mkdir(exist_ok=True)
    cases, layouts, outlines = {}, {}, []
    for name, build in CASES.items():
        flow = build()
        parts = pins.parts(output(flow.Input))
        if parts not in outlines:
            outlines.append(parts)
        table = None if flow.Sweep == "Off" else simple.SweepTable(Input=flow)
        cases[name] = {"outline": outlines.index(parts), "properties": pins.settings(flow),
                       **pins.outputs(flow, table)}
        clear()
    for name in STATES:
        layouts[name] = save_state(CASES[name](), name)
        clear()
    write_json(f"{FOLDER}/cases.json", cases)
    write_json(f"{FOLDER}/outlines.json", {"outlines": dict(enumerate(outlines))})
    write_json(f"{FOLDER}/ports.json", layouts)
    write_json(f"{FOLDER}/properties.json",
               {name: describe.properties(name) for name in describe.PROXIES})
    write_json(f"{FOLDER}/package.json", {"functions": describe.functions()})

    flow = CASES["notch"]()
    simple.RenameSource("Flow", flow)
    display.show(flow, field="Temperature")
    Path(FOLDER, "notch_shown.pystate").write_text(smstate.get_state())


if __name__ == "__main__":
    main()
