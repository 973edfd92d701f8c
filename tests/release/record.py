"""Writes recorded/ with the plugin that runs it. That must be a build of release 0.1.0:

    RELEASE/run python tests/release/record.py

A failing test is never a reason to record again with a later build.
"""
import json
import os
import sys
from pathlib import Path

from paraview import simple, smstate

HERE = Path(__file__).resolve().parent
sys.path += [str(HERE), str(HERE.parent / "plugin")]

import describe  # noqa: E402
from cases import CASES, PORT_FILES, SAVED_OUTPUTS, STATES  # noqa: E402
from rarefiedflow import display, output  # noqa: E402

PROXIES = ("RarefiedFlow", "BodyOutline", "CADOutlineReader")


def write_json(path, tables):
    """One entry of each table on a line."""
    Path(path).write_text("{\n" + ",\n".join(
        f"{json.dumps(title)}: {{\n" + ",\n".join(
            f'  "{key}": {json.dumps(value)}' for key, value in table.items()) + "\n}"
        for title, table in tables.items()) + "\n}\n")


def save_ports(flow, prefix, files):
    for port, file in enumerate(files):
        data = simple.OutputPort(flow, port)
        # A few points are enough, and keep the file small.
        if file.endswith(".vtp") and output(flow, port).GetNumberOfPoints() > 0:
            data = simple.MaskPoints(Input=data, OnRatio=40, Offset=7)
        simple.SaveData(f"{prefix}_{file}", data, DataMode="Binary", CompressorType="ZLib")


def clear():
    for proxy in [*reversed(list(simple.GetSources().values())), *simple.GetViews()]:
        simple.Delete(proxy)


def main():
    os.chdir(HERE)
    outcomes, ports = {}, {}
    for name, build in CASES.items():
        flow = build()
        outcomes[name] = describe.outcome(flow)
        if name in STATES:
            simple.RenameSource("Flow", flow)
            simple.SaveState(f"recorded/{name}.pvsm")
        if name in SAVED_OUTPUTS:
            save_ports(flow, f"recorded/{name}", PORT_FILES)
        if name == "rods":
            ports = {flow.SMProxy.GetOutputPortName(port): describe.layout(output(flow, port))
                     for port in range(flow.SMProxy.GetNumberOfOutputPorts())}
        clear()
    write_json("recorded/outcomes.json", outcomes)
    write_json("recorded/ports.json", ports)
    write_json("recorded/properties.json",
               {name: describe.properties(name) for name in PROXIES})
    write_json("recorded/package.json", {"functions": describe.functions()})

    flow = CASES["rods"]()
    simple.RenameSource("Flow", flow)
    display.show(flow)
    Path("recorded/rods_shown.pystate").write_text(smstate.get_state())


if __name__ == "__main__":
    main()
