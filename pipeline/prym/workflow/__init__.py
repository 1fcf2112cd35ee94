"""What the Snakefile needs: the plan of a build, its jobs, and the receipts that say what is up to date."""
