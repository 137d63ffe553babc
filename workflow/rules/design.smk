rule size:
    output:
        plan.design_file(plan.round_case(1)) if CFD.resize else folder.DESIGN,
    log:
        "logs/size.log",
    params:
        # Reruns the chain when the config or the scan changes in meaning.
        fingerprint=FINGERPRINT,
    shell:
        "{STEP} size {CONFIG:q} 2>&1 | tee {log}"


if CFD.resize:

    rule resize:
        input:
            round_before,
        output:
            plan.design_file(plan.round_case("{number}")),
        log:
            "logs/resize_{number}.log",
        shell:
            "{STEP} resize {wildcards.number} 2>&1 | tee {log}"

    rule settle:
        input:
            last_round,
        output:
            folder.DESIGN,
        log:
            "logs/settle.log",
        params:
            rounds=rounds,
        shell:
            "{STEP} settle {params.rounds} 2>&1 | tee {log}"
