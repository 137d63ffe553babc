rule summarise:
    input:
        case_summaries,
        folder.DESIGN,
    output:
        folder.SUMMARY,
    log:
        "logs/summarise.log",
    params:
        rounds=rounds,
    shell:
        "{STEP} summarise {params.rounds} 2>&1 | tee {log}"


rule report:
    input:
        folder.SUMMARY,
    output:
        folder.REPORT,
    log:
        "logs/report.log",
    shell:
        "{STEP} report 2>&1 | tee {log}"
