# For `clutchmemo batch --profile slurm`, after `pip install 'clutchmemo[slurm]'`.
# Copy this folder to name a partition or an account. The output folder must be on a shared file system.
executor: slurm
jobs: 50
latency-wait: 30
# The default, sacct, never sees a job finish on a cluster without accounting.
slurm-status-command: squeue
default-resources:
  mem_mb: 1000
  runtime: 30
