"""From each design to its memo. Takes --config designs=a.yaml,b.yaml output=reports formats=pdf,html."""

import sys

from snakemake.exceptions import WorkflowError

from clutchmemo.api.outputs import PRINT_PAGE
from clutchmemo.api.plan import CHUNKS, Plan
from clutchmemo.api.steps import FIGURES, INPUTS
from clutchmemo.errors import ClutchmemoError

plan = Plan(config)
plan.drop_void_receipts()


workdir: plan.output


wildcard_constraints:
    design="[^/]+",


def do(step, wildcards):
    try:
        plan.run(step, wildcards.design)
    except ClutchmemoError as error:
        raise WorkflowError(str(error)) from None


onstart:
    plan.set_aside(workflow.dag.needrun_jobs())
    for notes in plan.kept.values():
        logger.warning("\n".join(notes))


onsuccess:
    plan.tidy()


onerror:
    plan.tidy()


for refusal in plan.refused.values():
    logger.error(str(refusal))


rule all:
    input:
        plan.targets(),


# The design, the tables that it names, the templates and the code count through each rule's stamp.
rule calculate:
    output:
        "{design}/trail.json",
        "{design}/" + INPUTS,
        plan.receipt("calculate"),
    params:
        stamp=plan.stamp("calculate"),
    run:
        do("calculate", wildcards)


rule figures:
    input:
        "{design}/trail.json",
    output:
        "{design}/" + FIGURES,
        plan.receipt("figures"),
    params:
        stamp=plan.stamp("figures"),
    run:
        do("figures", wildcards)


rule html:
    input:
        "{design}/trail.json",
        "{design}/" + FIGURES,
        "{design}/" + INPUTS,
    output:
        "{design}/memo.html",
        plan.receipt("html"),
    params:
        stamp=plan.stamp("html"),
    run:
        do("html", wildcards)


# After memo.html, so that there is a memo to read even where no PDF can be made.
rule print_page:
    input:
        "{design}/memo.html",
        "{design}/trail.json",
        "{design}/" + FIGURES,
        "{design}/" + INPUTS,
    output:
        "{design}/" + PRINT_PAGE,
        plan.receipt("print_page"),
    params:
        stamp=plan.stamp("print_page"),
    run:
        do("print_page", wildcards)


rule pdf:
    input:
        "{design}/" + PRINT_PAGE,
        "{design}/trail.json",
        "{design}/" + INPUTS,
    output:
        "{design}/memo.pdf",
        plan.receipt("pdf"),
    params:
        stamp=plan.stamp("pdf"),
    run:
        do("pdf", wildcards)


rule xlsx:
    input:
        "{design}/trail.json",
    output:
        "{design}/memo.xlsx",
        plan.receipt("xlsx"),
    params:
        stamp=plan.stamp("xlsx"),
    run:
        do("xlsx", wildcards)


rule docx:
    input:
        "{design}/trail.json",
        "{design}/" + FIGURES,
        "{design}/" + INPUTS,
    output:
        "{design}/memo.docx",
        plan.receipt("docx"),
    params:
        stamp=plan.stamp("docx"),
    run:
        do("docx", wildcards)


# Which drawings there are depends on the design, so the receipt stands for them.
rule dxf:
    input:
        "{design}/trail.json",
    output:
        plan.receipt("dxf"),
    params:
        stamp=plan.stamp("dxf"),
    run:
        do("dxf", wildcards)


# One job of `clutchmemo batch`: many rows in one process, here or on a cluster.
rule chunk:
    input:
        CHUNKS + "/{index}.json",
    output:
        touch(CHUNKS + "/{index}.done"),
    shell:
        "{sys.executable:q} -m clutchmemo.api.chunk {input:q}"
