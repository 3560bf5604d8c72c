"""Sage's Jupyter kernel on passagemath, with the package loaded; ``--install`` registers it.

That kernel takes its global names from ``sage.all_cmdline``, which only a whole SageMath has.
"""

import json
import sys
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType


def install():
    folder = Path(sys.prefix, "share", "jupyter", "kernels", "sage_hook")
    folder.mkdir(parents=True, exist_ok=True)
    argv = [sys.executable, str(Path(__file__).resolve()), "-f", "{connection_file}"]
    specification = {"argv": argv, "display_name": "Sage with sage_hook", "language": "sage"}
    (folder / "kernel.json").write_text(json.dumps(specification))


def launch():
    from ipykernel.kernelapp import IPKernelApp

    from sage_hook import _session

    if find_spec("sage.all_cmdline") is None:
        names = sys.modules["sage.all_cmdline"] = ModuleType("sage.all_cmdline")
        vars(names).update({k: v for k, v in vars(_session).items() if not k.startswith("_")})
    from sage.repl.ipython_kernel.kernel import SageKernel

    IPKernelApp.launch_instance(kernel_class=SageKernel, code_to_run="from sage_hook import *")


if __name__ == "__main__":
    install() if sys.argv[1:] == ["--install"] else launch()
