"""Solves and draws every device.

    ./run gallery [FOLDER]      the pictures go to output/devices unless a folder is given

Each script also runs alone, as in ./run python examples/devices/knudsen_pump.py.
"""
import runpy

from devices import DEVICES

for name in DEVICES:
    runpy.run_module(name, run_name="__main__")
