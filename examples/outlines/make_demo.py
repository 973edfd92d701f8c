"""Writes demo.dxf: the paddle of a MEMS resonator, in micrometres."""

import math
from pathlib import Path

Tags = list[tuple[int, object]]
QUARTER = math.tan(math.pi / 8)  # the bulge of a quarter circle


def entity(kind: str, layer: str, subclass: str, tags: Tags) -> Tags:
    return [(0, kind), (100, "AcDbEntity"), (8, layer), (100, subclass), *tags]


def polyline(layer: str, vertices: list[tuple[float, float, float]]) -> Tags:
    tags: Tags = [(90, len(vertices)), (70, 1)]
    for x, y, bulge in vertices:
        tags += [(10, x), (20, y), (42, bulge)]
    return entity("LWPOLYLINE", layer, "AcDbPolyline", tags)


def circle(layer: str, x: float, y: float, radius: float) -> Tags:
    return entity("CIRCLE", layer, "AcDbCircle", [(10, x), (20, y), (40, radius)])


def line(layer: str, x0: float, y0: float, x1: float, y1: float) -> Tags:
    return entity("LINE", layer, "AcDbLine", [(10, x0), (20, y0), (11, x1), (21, y1)])


def text(layer: str, x: float, y: float, words: str) -> Tags:
    return entity("TEXT", layer, "AcDbText", [(10, x), (20, y), (40, 3), (1, words)])


def section(name: str, tags: Tags) -> Tags:
    return [(0, "SECTION"), (2, name), *tags, (0, "ENDSEC")]


def paddle() -> Tags:
    """A round proof mass, filleted into a beam that ends in an anchor block."""
    radius, fillet, half_beam, center = 18.0, 12.0, 4.0, -24.0
    reach = math.sqrt((radius + fillet) ** 2 - (half_beam + fillet) ** 2)
    angle = math.atan2(half_beam + fillet, reach)
    x, y = center + radius * math.cos(angle), radius * math.sin(angle)
    neck = -math.tan((math.pi / 2 - angle) / 4)
    return polyline("DEVICE", [
        (x, y, math.tan((math.pi - angle) / 2)),
        (x, -y, neck),
        (center + reach, -half_beam, 0),
        (22, -half_beam, -QUARTER),
        (28, -10, 0),
        (28, -15, 0),
        (42, -15, 0),
        (42, 15, 0),
        (28, 15, 0),
        (28, 10, -QUARTER),
        (22, half_beam, 0),
        (center + reach, half_beam, neck),
    ])


def drawing() -> Tags:
    layers: Tags = [(0, "TABLE"), (2, "LAYER"), (70, 4)]
    for name, color in [("DEVICE", 7), ("RELEASE HOLE", 4), ("NOTES", 3), ("KEEP OUT", -1)]:
        layers += [(0, "LAYER"), (2, name), (70, 0), (62, color), (6, "CONTINUOUS")]
    entities = paddle() + circle("RELEASE HOLE", -24, 0, 6)
    entities += text("NOTES", -42, 24, "RESONATOR PADDLE, 84 x 36 um")
    entities += line("KEEP OUT", -50, -24, 50, -24) + line("KEEP OUT", -50, 30, 50, 30)
    header: Tags = [(9, "$ACADVER"), (1, "AC1015"), (9, "$INSUNITS"), (70, 13)]
    return (section("HEADER", header) + section("TABLES", [*layers, (0, "ENDTAB")])
            + section("ENTITIES", entities) + [(0, "EOF")])


if __name__ == "__main__":
    content = "".join(f"{code:>3}\n{value}\n" for code, value in drawing())
    Path(__file__).with_name("demo.dxf").write_text(content)
