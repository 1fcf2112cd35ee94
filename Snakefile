"""config.yaml → compute → prove → tables/ → book/. See docs/workflow.md.

Snakemake deletes the outputs of a job before it runs and after it fails. So a job replaces files of tables/ and book/
whole, by itself, and its output is a receipt for them.
"""

import gc
import os
import sys

from snakemake.utils import min_version

min_version("9.14.3")

# A checkout runs its own code, whichever prym is installed.
if os.path.isdir(source := os.path.join(str(workflow.current_basedir), "pipeline")):
    sys.path.insert(0, source)
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, [source, os.getenv("PYTHONPATH")])))

gc.freeze()  # or the collector would search all of Snakemake again and again while prym is loaded

from prym.workflow.build import Build

build = Build(workflow, rules, config)
# By a variable, since Snakemake would take another path to the same Python for a change in the code.
os.environ.update(PRYM_PYTHON=sys.executable)
JOB = '"$PRYM_PYTHON" -P -m prym.workflow {output:q} 2>&1 | tee {log:q} >&2'


onstart:
    build.show_progress()


onsuccess:
    build.end_promptly()


# Targets. A table enters tables/ only once it is proved, so `compute` and `verify` lead to the same place.
rule all:
    input: build.target("all")


rule compute:
    input: build.target("compute")


rule verify:
    input: build.target("verify")


rule html:
    input: build.target("html")


rule pdf:
    input: build.target("pdf")


# The published files, for the command line and for the rules of other workflows. These rules have no action.
rule table_file:
    input: build.file_target("tables/{file}")
    output: update("tables/{file}")
    wildcard_constraints:
        file=build.table_files,


rule html_file:
    input: build.file_target("book/index.html")
    output: update("book/index.html")


rule workbook_file:
    input: build.file_target("book/tables.xlsx")
    output: update("book/tables.xlsx")


rule pdf_file:
    input: build.file_target("book/tables.pdf")
    output: update("book/tables.pdf")


# The jobs: see pipeline/prym/workflow/jobs.py.
rule compute_shard:
    message: "Computing {params.tables}"
    input: build.inputs("compute_shard")
    output: build.receipt("compute_shard")
    log: build.log("compute_shard")
    params:
        fingerprint=build.fingerprint("compute_shard"),
        tables=build.subject("compute_shard"),
    resources: mem_mb=1000
    shell: JOB


rule verify_shard:
    message: "Proving {params.tables}"
    input: build.inputs("verify_shard")
    output: build.receipt("verify_shard")
    log: build.log("verify_shard")
    params:
        fingerprint=build.fingerprint("verify_shard"),
        tables=build.subject("verify_shard"),
    resources: mem_mb=1000
    shell: JOB


rule publish:
    localrule: True
    message: "Moving the proved tables into tables/"
    input: build.inputs("publish")
    output: build.receipt("publish")
    log: build.log("publish")
    params: fingerprint=build.fingerprint("publish")
    resources: mem_mb=500
    shell: JOB


rule render_html:
    message: "Writing the pages"
    input: build.inputs("render_html")
    output: build.receipt("render_html")
    log: build.log("render_html")
    params: fingerprint=build.fingerprint("render_html")
    resources: mem_mb=2000
    shell: JOB


# The workbook and the web edition start before the pages are set, which fails where there is no Pango.
rule write_workbook:
    priority: 1
    message: "Writing the workbook"
    input: build.inputs("write_workbook")
    output: build.receipt("write_workbook")
    log: build.log("write_workbook")
    params: fingerprint=build.fingerprint("write_workbook")
    resources: mem_mb=1000
    shell: JOB


rule publish_html:
    priority: 1
    localrule: True
    message: "Moving the web edition into book/"
    input: build.inputs("publish_html")
    output: build.receipt("publish_html")
    log: build.log("publish_html")
    params: fingerprint=build.fingerprint("publish_html")
    resources: mem_mb=500
    shell: JOB


rule set_pages:
    message: "Setting the pages for print, share {wildcards.part}"
    input: build.inputs("set_pages")
    output: build.receipt("set_pages")
    log: build.log("set_pages")
    params: fingerprint=build.fingerprint("set_pages")
    resources: mem_mb=1000
    shell: JOB


rule bind_pdf:
    localrule: True
    message: "Binding book/tables.pdf"
    input: build.inputs("bind_pdf")
    output: build.receipt("bind_pdf")
    log: build.log("bind_pdf")
    params: fingerprint=build.fingerprint("bind_pdf")
    resources: mem_mb=1000
    shell: JOB
