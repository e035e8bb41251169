# For plain `snakemake` in the checkout.
keep-going: true          # one bad design does not stop the others
force-use-threads: true   # a new process for each job would cost seconds
rerun-incomplete: true
scheduler: greedy
latency-wait: 0
