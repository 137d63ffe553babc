rule report:
    input:
        folder.SUMMARY,
        rules.solve.output,
    output:
        folder.REPORT,
    log:
        "logs/report.log",
    shell:
        "{STEP} report 2>&1 | tee {log}"
