"""Each example's function that builds its RarefiedFlow filter, without solving or drawing."""
import filter_fibres
import heated_beam
import knudsen_pump
import lid_driven_cavity
import microchannel
import radiometer_vane

DEVICES = {module.__name__: module.build for module in (
    knudsen_pump, heated_beam, radiometer_vane, lid_driven_cavity, microchannel, filter_fibres)}
