"""Lets a window or a server of Debian 12's ParaView 5.11 load Python plugins, for the tests.

That ParaView imports a function which its Python 3.11 no longer has.
"""
import inspect

inspect.getargspec = inspect.getfullargspec
