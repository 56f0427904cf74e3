"""What several features need: work on all cores, and the names of the Coq theorems."""
