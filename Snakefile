# snakemake --configfile CONFIG --cores 1 [--config out=DIR]
# DIR is `results` unless given. `kilnheat run CONFIG --out DIR` runs this same workflow.


include: "workflow/rules/common.smk"


workdir: str(OUT)


rule all:
    input:
        folder.REPORT,
        folder.SUMMARY,
        folder.DESIGN,


include: "workflow/rules/design.smk"
include: "workflow/rules/cfd.smk"
include: "workflow/rules/report.smk"
