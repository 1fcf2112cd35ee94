"""config.yaml → compute → verify → tables/ → book/. See docs/method.md.

No rule has a file of tables/ or book/ as its output, since Snakemake deletes or overwrites the outputs of a job that
fails. A job replaces those files whole and leaves a receipt, which `start` withdraws once it no longer holds.
"""

import os
import sys

from snakemake.utils import min_version

min_version("9.14.3")

# A checkout runs its own code, whichever prym is installed.
if os.path.isdir(source := os.path.join(workflow.basedir, "pipeline")):
    sys.path.insert(0, source)
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [source, os.environ.get("PYTHONPATH")]))

from prym.workflow.receipts import FIGURES, HTML, PDF, PLATES, TABLES, TEXT
from prym.workflow.start import JOB, start

plan = start(workflow.config_settings.configfiles, workflow.config_settings.config, workflow.is_main_process)


localrules:
    publish,
    bind_pdf,


rule all:
    input: TABLES, FIGURES, HTML, TEXT, PLATES, PDF


rule compute_shard:
    message: "Computing {wildcards.table}, rows {wildcards.rows}"
    output: "work/{table}/{recipe}/{rows}.csv"
    shell: "{JOB} compute_shard {output}"


rule verify_shard:
    message: "Proving {wildcards.table}, rows {wildcards.rows}"
    input: "work/{table}/{recipe}/{rows}.csv"
    output: "work/{table}/{recipe}/{rows}.{verifier}.proved"
    shell: "{JOB} verify_shard {input} {output}"


rule publish:
    message: "Moving the proved tables into tables/"
    input: plan.proofs()
    output: TABLES
    shell: "{JOB} publish"


rule draw_figures:
    message: "Drawing the figures"
    input: TABLES
    output: FIGURES
    shell: "{JOB} draw_figures"


rule render_html:
    message: "Writing book/index.html"
    input: TABLES
    output: HTML
    shell: "{JOB} render_html"


rule set_text:
    message: "Setting the text"
    input: FIGURES, HTML
    output: TEXT
    shell: "{JOB} set_text"


rule set_plates:
    message: "Setting the pages of tables"
    input: FIGURES, HTML
    output: PLATES
    shell: "{JOB} set_plates"


rule bind_pdf:
    message: "Writing book/tables.pdf"
    input: TEXT, PLATES
    output: PDF
    shell: "{JOB} bind_pdf"


# Targets. A table enters tables/ only once it is proved, so `compute` and `verify` lead to the same place.
for targets, receipts in [
    (["compute", "verify", "tables/datapackage.json", *(f"tables/{name}.csv" for name in plan.tables)], [TABLES]),
    (["html", "book/index.html"], [TABLES, FIGURES, HTML]),
    (["pdf", "book/tables.pdf"], [TABLES, FIGURES, HTML, TEXT, PLATES, PDF]),
]:
    for target in targets:

        rule:
            name: target
            input: receipts
