"""What the Snakefile needs: the plan of a build, its jobs, and the records of what prym wrote (docs/workflow.md)."""
