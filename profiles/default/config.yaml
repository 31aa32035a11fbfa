# Snakemake reads these defaults by itself. The command line overrides them.
cores: all
scheduler: greedy # the jobs are small, and an ILP solver would take longer than they do
show-failed-logs: true
# A killed build resumes. Snakemake's lock would outlive the kill, so the workflow holds one that does not.
rerun-incomplete: true
nolock: true
quiet: [host, reason]
