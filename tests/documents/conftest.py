import shutil

import pytest


@pytest.fixture
def needs_latex():
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")


@pytest.fixture(params=["latex", "typst"])
def engine(request):
    if request.param == "latex":
        request.getfixturevalue("needs_latex")
    return request.param


@pytest.fixture
def own_templates(tmp_path):
    """Writes files into an instructor's folder, whose path has spaces and accents."""
    folder = tmp_path / "mes modèles & 100%"

    def write(files):
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return folder

    return write
