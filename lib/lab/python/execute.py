"""execute.py NOTEBOOK: runs it in the Deno kernel, and prints the outcome as JSON.

The outcome is {"notebook": text}, or {"error": text} with the "cell" (counted from 1) and its
"source" if a cell is to blame. Lines of {"notice": text} may come before it. The run begins when a
byte comes on standard input. Closing that ends the run and its kernel.
"""

import contextlib
import json
import os
import sys
import threading

# An optional part of jsonschema that notebooks do not use, and that takes most of the start-up.
sys.modules["rfc3987_syntax"] = None

import nbformat
import psutil
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

KERNEL = {"display_name": "Deno", "language": "typescript", "name": "deno"}


class Client(NotebookClient):
    def output(self, outs, msg, display_id, cell_index):
        """The notice of an install is for the terminal, and is no result of the notebook."""
        content = msg["content"]
        if content.get("name") == "stderr" and content["text"].startswith("Installing "):
            print(json.dumps({"notice": content["text"].strip()}), flush=True)
            return None
        return super().output(outs, msg, display_id, cell_index)


def end_with_parent(client, may_begin):
    while os.read(0, 1):
        may_begin.set()
    with contextlib.suppress(Exception):
        client.km.cleanup_connection_file()
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            process.kill()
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


def keep_still(output):
    """A live view is saved as the still picture that comes with it."""
    if output.get("data", {}).get("text/html", "").startswith('<iframe data-offramp="live"'):
        del output.data["text/html"]


def run(path):
    try:
        notebook = nbformat.read(path, as_version=4)
        nbformat.validate(notebook)
    except Exception as error:
        return {"error": f"not a notebook: {str(error).splitlines()[0]}"}
    place, may_begin = {}, threading.Event()
    client = Client(
        notebook,
        kernel_name="deno",
        record_timing=False,
        resources={"metadata": {"path": os.path.dirname(path)}},
        on_cell_execute=lambda cell, cell_index: place.update(cell=cell_index + 1, source=cell.source),
    )
    threading.Thread(target=end_with_parent, args=[client, may_begin], daemon=True).start()
    may_begin.wait()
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
            for output in cell.outputs:
                keep_still(output)
    return {"notebook": nbformat.writes(notebook) + "\n"}


print(json.dumps(run(sys.argv[1])))
