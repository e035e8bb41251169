import pytest
from filelock import FileLock
from hypothesis import settings

from support import DESIGNS, command

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """The output folder of an example design. Each is built once, for all workers; do not change it."""
    base = tmp_path_factory.getbasetemp()
    shared = (base if worker_id == "master" else base.parent) / "built"

    def folder(name, formats="pdf,html"):
        output = shared / f"{name}-{formats}"
        with FileLock(f"{output}.lock"):
            if not output.exists():
                run = command("build", DESIGNS[name], "-o", output, "--format", formats)
                assert run.returncode in (0, 1), run.stderr
        return output / name

    return folder
