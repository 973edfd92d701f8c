"""The portable plugin: the compiled plugin's VTK classes, written in Python over the C interface.

Scripts use them through ParaView's proxies. The names in this folder may change in any release.
"""
