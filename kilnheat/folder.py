"""The files of a run, by their names inside its folder."""

INPUTS = "inputs.json"
DESIGN = "design.json"
SUMMARY = "summary.json"
REPORT = "report.html"
LOGS = "logs"
FAILURE = f"{LOGS}/failure.json"
WORKFLOW_LOG = f"{LOGS}/snakemake.log"
LOCK = ".kilnheat.lock"

# Each CFD case has a folder in CASES, with these and a SUMMARY of its own.
CASES = "cases"
MESH = "mesh.msh"
OPENFOAM = "openfoam"
CONVERGENCE = "convergence.json"


def in_case(case: str, name: str) -> str:
    return f"{CASES}/{case}/{name}"
