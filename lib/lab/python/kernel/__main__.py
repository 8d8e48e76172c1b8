"""python kernel CONNECTION_FILE DENO: Deno's Jupyter kernel, made to behave as Python's does.

This process stands between Jupyter and Deno's own kernel, and adds what that one lacks:

- A syntax error is shown, with its line and its cause.
- An error or the stop button aborts the cells that wait behind it.
- The stop button ends the running cell, and keeps the variables.
- A cell that takes over a second shows that it is running.
- A cell has finished only when all of its output has been sent.
- Deno ends with Jupyter, however that ends.
"""

import sys
from pathlib import Path

from deno_kernel import DenoKernel
from frontend import Frontend
from kernel import Kernel

connection_file = Path(sys.argv[1])
frontend = Frontend(connection_file)
deno = DenoKernel(sys.argv[2], connection_file)
try:
    Kernel(frontend, deno).serve()
finally:
    deno.kill()
