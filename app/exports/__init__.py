"""An exam as something that a course platform takes as it is.

The `*_runtime` modules are copied into the exports and run on the platform, so they import only
what is copied with them.
"""
