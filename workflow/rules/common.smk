import shlex
import sys
from pathlib import Path

from snakemake.exceptions import WorkflowError

from kilnheat import InputError, folder
from kilnheat.config import load_config
from kilnheat.launch import fingerprint

if not workflow.configfiles:
    raise WorkflowError("Name the kiln: snakemake --configfile configs/dolomite.yaml --cores 1")

# kilnheat reads the file itself: Snakemake's YAML is 1.1, and the scan lies beside the config.
CONFIG = Path(workflow.configfiles[-1]).resolve()
try:
    FINGERPRINT = fingerprint(load_config(CONFIG))
except InputError as error:
    raise WorkflowError(str(error)) from None

# -P keeps files in the results folder from being imported.
STEP = shlex.join([sys.executable, "-P", "-m", "kilnheat.steps"])
CASE_MARKER = f"{folder.CASE}/case.foam"
