"""execute.py NOTEBOOK: runs it in the Deno kernel, and prints the outcome as JSON.

The outcome is {"notebook": text}, or {"error": text} with the "cell" (counted from 1) and its
"source" if a cell is to blame. Closing standard input ends the run and its kernel.
"""

import contextlib
import json
import os
import queue
import signal
import sys
import threading

# An optional part of jsonschema that notebooks do not use, and that takes most of the start-up.
sys.modules["rfc3987_syntax"] = None

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

KERNEL = {"display_name": "Deno", "language": "typescript", "name": "deno"}


def end_with_parent(client):
    while os.read(0, 1):
        pass
    with contextlib.suppress(Exception):
        client.km.cleanup_connection_file()
    with contextlib.suppress(Exception):
        kernel = client.km.provisioner
        os.killpg(kernel.pgid, signal.SIGKILL) if kernel.pgid else kernel.process.kill()
    os._exit(1)


def join_streams(outputs):
    """Where the kernel cuts printed text into pieces is a matter of timing."""
    joined = []
    for output in outputs:
        if output.output_type == "stream" and joined and joined[-1].get("name") == output.name:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined


async def collect_late_outputs(client, cell, index):
    """Deno 2.9 can report a cell as finished while its outputs still wait in a queue. A mark sent
    through the same queue arrives after the last of them."""
    client.kc.execute('Deno.jupyter.broadcast("offramp_mark", {})', silent=True, store_history=False)
    while True:
        try:
            message = await client.kc.get_iopub_msg(timeout=1)
        except queue.Empty:
            if await client.km.is_alive():
                continue
            raise DeadKernelError() from None
        if message["msg_type"] == "offramp_mark":
            break
        if message["msg_type"] not in ("status", "execute_input"):
            client.process_message(message, cell, index)
    # A result that fails to draw itself is an error too, though the kernel calls the cell a success.
    for output in cell.outputs:
        if output.output_type == "error":
            raise CellExecutionError.from_cell_and_msg(cell, output)


def run(path):
    try:
        notebook = nbformat.read(path, as_version=4)
        nbformat.validate(notebook)
    except Exception as error:
        return {"error": f"not a notebook: {str(error).splitlines()[0]}"}
    place = {}
    client = NotebookClient(
        notebook,
        kernel_name="deno",
        record_timing=False,
        shutdown_kernel="immediate",
        resources={"metadata": {"path": os.path.dirname(path)}},
        on_cell_execute=lambda cell, cell_index: place.update(cell=cell_index + 1, source=cell.source),
        on_cell_executed=lambda cell, cell_index, **_: collect_late_outputs(client, cell, cell_index),
    )
    threading.Thread(target=end_with_parent, args=[client], daemon=True).start()
    try:
        client.execute(stdout=sys.stderr)
    except CellExecutionError as error:
        return {**place, "error": f"{error.ename}: {error.evalue}"}
    except DeadKernelError:
        return {**place, "error": "The kernel died."}
    notebook.metadata.kernelspec = KERNEL
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":
            cell.outputs = join_streams(cell.outputs)
    return {"notebook": nbformat.writes(notebook) + "\n"}


print(json.dumps(run(sys.argv[1])))
