import shutil
import subprocess

import pytest


@pytest.fixture
def pdflatex():
    """Compile a file in its own folder, and return the log."""
    program = shutil.which("pdflatex")
    if program is None:
        pytest.skip("pdflatex is not installed (Debian: texlive-latex-recommended)")

    def compile_file(path):
        options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
        done = subprocess.run([program, *options, path.name], cwd=path.parent, capture_output=True)
        log = path.with_suffix(".log").read_text(encoding="latin-1")
        assert done.returncode == 0, log[-2000:]
        return log

    return compile_file


def chromium_program():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip("Chromium is not installed")
    return program


@pytest.fixture
def chromium(tmp_path):
    """Run headless Chromium on a file, and return what it prints."""
    program = chromium_program()

    def run(path, *options):
        # Without its sandbox, which root cannot use; the page is our own. No host name resolves.
        fixed = ["--headless", "--no-sandbox", "--disable-gpu", "--allow-file-access-from-files"]
        fixed += ["--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={tmp_path / 'user'}"]
        command = [program, *fixed, *options, path.as_uri()]
        return subprocess.run(command, capture_output=True, check=True, timeout=300).stdout

    return run
