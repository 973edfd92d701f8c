"""The command: python -m rarefiedflow FILE [Name=Value ...]"""
import argparse
import json
import sys
import textwrap
import warnings
from typing import Any, Optional, Sequence

import numpy as np

from . import InputError, read, solve
from ._conditions import COLUMNS
from ._library import library
from ._plugins import PORTABLE_PLUGIN
from ._proxies import check_names, choices_of, properties_of

DESCRIPTION = """\
Solve the flow round, or inside, the outline in FILE, and print the results as JSON. With a Sweep,
each result is a list with a value for each step. Warnings go to the standard error stream.

  python -m rarefiedflow part.dxf Units=SI Gas=Air GasPressure=100 FreeStreamVelocity=0.1,0
  python -m rarefiedflow chip.svg Domain=Enclosed "Conditions=inlet,pressure=0.01" \\
      "Conditions=outlet,pressure=0" --save flow.vts

A list has commas between its values, or is written as JSON. Each Conditions adds one condition:
where it holds, and then any of type, temperature, velocity, spin, inflow, pressure and
accommodation, as in "Conditions=body 0,velocity=0 1e-3"."""
INTERRUPTED = 130  # the exit status that shells give to Ctrl-C


def _property_list() -> str:
    lines = ["properties, with their defaults:"]
    for proxy in ("CADOutlineReader", "RarefiedFlow"):
        for name, element in properties_of(proxy).items():
            if name == "FileName":
                continue
            default, choices = element.get("default_values", ""), choices_of(element)
            meaning = " ".join(element.findtext("Documentation", "").split())
            if choices:
                default = choices[int(default)]
                meaning += f" Choices: {', '.join(choices)}."
            lines.append(f"  {name}={default if choices else default.replace(' ', ',')}")
            lines += textwrap.wrap(meaning, 98, initial_indent=" " * 6, subsequent_indent=" " * 6)
    return "\n".join(lines)


def _number_or_text(text: str) -> Any:
    try:
        return float(text)
    except ValueError:
        return {"true": 1, "false": 0}.get(text.lower(), text)


def _condition(text: str) -> list[str]:
    where, *settings = text.split(",")
    entries = {**dict.fromkeys(COLUMNS, ""), "where": where}
    for name, equals, value in (setting.strip().partition("=") for setting in settings):
        name = "spin" if name == "angular_velocity" else name  # as condition() calls it
        if not equals or name not in COLUMNS[1:]:
            raise InputError(f'In the condition "{text}", "{name}" is not of the form name=value. '
                             f'The names are: {", ".join(COLUMNS[1:])}.')
        entries[name] = value
    return list(entries.values())


def _value(name: str, text: str) -> Any:
    if text.startswith("[") and name != "TopCell":
        try:
            return json.loads(text)
        except ValueError:
            raise InputError(f"The value of {name} starts as a JSON list, but is none: {text}")
    if name == "Conditions":
        return _condition(text)
    if name in ("Layers", "TopCell"):
        return text.split(",") if name == "Layers" else text
    values = [_number_or_text(each) for each in text.split(",")]
    return values[0] if len(values) == 1 else values


def _properties(settings: Sequence[str]) -> dict[str, Any]:
    properties: dict[str, Any] = {}
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not equals:
            raise InputError(f'"{setting}" is not of the form Name=Value.')
        value = _value(name, text)
        properties[name] = properties.get(name, []) + value if name == "Conditions" else value
    return properties


def _plain(value: Any) -> Any:
    """As lists, numbers and texts. JSON has no infinity and no NaN, so those become null."""
    if np.ndim(value) > 0:
        return [_plain(each) for each in value]
    return value.item() if isinstance(value, str) or np.isfinite(value) else None


def _run(options: argparse.Namespace) -> None:
    properties = _properties(options.settings)
    if options.save and not options.save.lower().endswith(".vts"):
        raise InputError(f'--save writes a .vts file, but the name is "{options.save}".')
    reading = {name: properties.pop(name) for name in properties_of("CADOutlineReader")
               if name in properties}
    check_names("RarefiedFlow", properties, also=properties_of("CADOutlineReader"))
    flow = solve(read(options.file, **reading), **properties)
    results = flow.table if "SweptQuantity" in flow.results else flow.results
    lines = (f"  {json.dumps(name)}: {json.dumps(_plain(results[name]))}" for name in results)
    print("{\n" + ",\n".join(lines) + "\n}")
    if options.save:
        flow.save(options.save)
    if options.plot:
        flow.plot().figure.savefig(options.plot, dpi=150, bbox_inches="tight")


def main(arguments: Optional[Sequence[str]] = None) -> int:
    parser = argparse.ArgumentParser(
        "python -m rarefiedflow", description=DESCRIPTION, epilog=_property_list(),
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", metavar="FILE", nargs="?", help="a drawing or a table of points")
    parser.add_argument("settings", metavar="Name=Value", nargs="*", help="a property, as below")
    parser.add_argument("--save", metavar="FILE.vts", help="also write the grid, for ParaView")
    parser.add_argument("--plot", metavar="FILE.png", help="also draw it; this needs matplotlib")
    parser.add_argument("--plugin", action="store_true",
                        help="print the path of the portable ParaView plugin, and do no more")
    parser.add_argument("--version", action="store_true", help="print the release, and do no more")
    options = parser.parse_intermixed_args(arguments)
    if options.plugin or options.version:
        print(PORTABLE_PLUGIN if options.plugin else library().rf_version().decode())
        return 0
    if options.file is None:
        parser.error("give a FILE to solve")
    warnings.showwarning = lambda message, *_: print(f"Warning: {message}", file=sys.stderr)
    try:
        _run(options)
    except (ValueError, RuntimeError, ImportError, OSError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return INTERRUPTED
    return 0


if __name__ == "__main__":
    sys.exit(main())
