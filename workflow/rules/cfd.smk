rule mesh:
    input:
        folder.DESIGN,
    output:
        folder.MESH,
    log:
        "logs/mesh.log",
    shell:
        "{STEP} mesh 2>&1 | tee {log}"


# The case's folder is no output, or Snakemake would delete a failed case and the solver's log with it.
rule solve:
    input:
        folder.DESIGN,
        folder.MESH,
    output:
        folder.CONVERGENCE,
        CASE_MARKER,
    log:
        "logs/solve.log",
    shell:
        "{STEP} solve 2>&1 | tee {log}"


rule compare:
    input:
        folder.DESIGN,
        rules.solve.output,
    output:
        folder.SUMMARY,
    log:
        "logs/compare.log",
    shell:
        "{STEP} compare 2>&1 | tee {log}"
