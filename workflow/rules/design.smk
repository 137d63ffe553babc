rule size:
    output:
        folder.DESIGN,
    log:
        "logs/size.log",
    params:
        # Reruns the chain when the config or the scan changes in meaning.
        fingerprint=FINGERPRINT,
    shell:
        "{STEP} size {CONFIG:q} 2>&1 | tee {log}"
