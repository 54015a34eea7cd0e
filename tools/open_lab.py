"""A notebook open in a JupyterLab of its own, for the browser tests and the README's picture."""

import os
import secrets
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright


@contextmanager
def notebook_in_lab(notebook: Path, width: int = 1200, scale: float = 1) -> Iterator[Page]:
    token, home = secrets.token_hex(), str(notebook.parent / ".jupyter")
    private = os.environ | dict.fromkeys(["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR"], home)
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += [f"--IdentityProvider.token={token}", "--LabApp.news_url=None"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    command += ["--LabApp.extension_manager=readonly"]
    server = subprocess.Popen(
        command, cwd=notebook.parent, env=private, stderr=subprocess.PIPE, text=True
    )
    with server, sync_playwright() as playwright:
        try:
            line = next(line for line in server.stderr if "http://127.0.0.1:" in line)
            address = line[line.index("http://") :].split("/lab")[0]
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            size = {"width": width, "height": 1100}
            page = browser.new_page(viewport=size, device_scale_factor=scale)
            page.goto(f"{address}/lab/tree/{notebook.name}?token={token}")
            expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible(timeout=90_000)
            yield page
        finally:
            server.terminate()
