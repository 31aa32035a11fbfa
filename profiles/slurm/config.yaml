# ./reproduce --profile profiles/slurm study_NAME. See docs/reference/studies.md for the set-up.
executor: slurm
jobs: 100
local-cores: 2
latency-wait: 60 # seconds for a shared file system to show a new file

default-resources:
  mem_mb: 1000
  runtime: 30 # minutes
  # Add your site's own:
  # slurm_account: my_account
  # slurm_partition: short

# Two batches share one allocation, which shortens the queue.
groups:
  batch_of_study: points
group-components:
  points: 2
