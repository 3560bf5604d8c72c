"""The main module of a process that a script spawns: it runs the script, with Sage's syntax."""

from os import environ as _environ
from pathlib import Path as _Path

from sage_hook import _scripts

if __name__ == "__mp_main__":
    _scripts.execute(_Path(_environ[_scripts.SCRIPT]), globals())
