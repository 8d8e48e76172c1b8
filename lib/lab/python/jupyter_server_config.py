"""Offramp's settings for JupyterLab. Each launch copies this file into .jupyter/config/.

Settings of your own go beside that copy, in jupyter_lab_config.py.
"""

import os
import re

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

PICTURES_AND_DATA = {"text/plain", "image/svg+xml", "image/png", "application/vnd.dataresource+json"}
PLAIN_TAG = re.compile(
    r"</?(table|caption|thead|tbody|tfoot|tr|th|td|div|span|p|br|small|sub|sup|b|i|em|strong|code)"
    r'( (align|colspan|rowspan|style)="[\w\s:;.%-]*")*/?>'
)


def is_inert(output):
    """Whether showing an output can run nothing. JupyterLab shows an SVG as an image."""
    for kind, content in output.get("data", {}).items():
        if kind in PICTURES_AND_DATA:
            continue
        if kind not in ("text/html", "text/markdown") or not isinstance(content, str):
            return False
        # Any other tag, or a Markdown link that could have a scheme.
        if re.search(r"<[^\s\d=]|\]:|\]\((?![\w./#-]*\))", PLAIN_TAG.sub(" ", content)):
            return False
    return True


def is_progress(output):
    return output.get("metadata", {}).get("offramp") == "progress"


def keep_still(output):
    """A live view is saved as the still picture that comes with it."""
    data = output.get("data", {})
    if "".join(data.get("text/html", "")).startswith('<iframe data-offramp="live"'):
        del data["text/html"]


class Contents(AsyncLargeFileManager):
    """On disk a cell ends its last line, for `deno fmt`; the editor would show an empty line."""

    def mark_trusted_cells(self, nb, path=""):
        """JupyterLab hides the SVG figures of a notebook that was run elsewhere, as a clone's were."""
        super().mark_trusted_cells(nb, path)
        for cell in nb.cells:
            cell.source = cell.source.removesuffix("\n")
            if cell.cell_type == "code" and all(map(is_inert, cell.outputs)):
                cell.metadata.trusted = True

    async def save(self, model, path=""):
        """Drops progress bars, finished or running, and live views."""
        if model.get("type") == "notebook":
            for cell in model.get("content", {}).get("cells", []):
                if cell.get("source"):
                    cell["source"] = "".join(cell["source"]).removesuffix("\n") + "\n"
                if "outputs" in cell:
                    cell["outputs"] = [out for out in cell["outputs"] if not is_progress(out)]
                    for output in cell["outputs"]:
                        keep_still(output)
        return await super().save(model, path)


c = get_config()
c.ServerApp.ip = "127.0.0.1"
c.ServerApp.contents_manager_class = Contents
# A container often has no other user.
c.ServerApp.allow_root = True
start = next(filter(os.path.exists, ["notebooks/01-tour.ipynb", "notebooks"]), None)
c.LabApp.default_url = f"/lab/tree/{start}" if start else "/lab"
c.LabApp.custom_css = True
c.LabApp.extension_manager = "readonly"
c.KernelSpecManager.allowed_kernelspecs = {"deno"}
c.MappingKernelManager.default_kernel_name = "deno"
