"""The words on a picture of a flow."""

# A field's name in a legend, its SI unit, and what it is measured in without units.
LEGENDS = {"Speed": ("speed", "m/s", "sqrt(RT)"), "Velocity": ("speed", "m/s", "sqrt(RT)"),
           "Temperature": ("temperature rise", "K", "T"), "Pressure": ("pressure rise", "Pa", "p"),
           "HeatFlux": ("heat flux", "W/m²", "(p sqrt(RT))"),
           "Density": ("density rise", "kg/m³", "rho"),
           "Vorticity": ("vorticity", "1/s", "(sqrt(RT)/L)")}
LENGTH_UNITS = {1e-9: "nm", 1e-6: "µm", 1e-3: "mm", 1e-2: "cm", 0.0254: "in", 1: "m"}


def legend_title(field: str, in_si: bool) -> str:
    name, unit, scale = LEGENDS.get(field, (field, "SI", "its scale"))
    return f"{name} ({unit})" if in_si else f"{name} / {scale}"


def length_unit(metres: float) -> str:
    """As " (mm)", to follow the name of an axis."""
    names = [name for size, name in LENGTH_UNITS.items() if abs(metres / size - 1) < 1e-9]
    return f" ({names[0]})" if names else f" ({metres:g} m)"
