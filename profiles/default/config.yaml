cores: all
# The jobs are many and short; the default scheduler would solve a linear program before each.
scheduler: greedy
# So that the next run recovers from a kill. prym holds a lock of its own, which ends with its process.
rerun-incomplete: true
nolock: true
