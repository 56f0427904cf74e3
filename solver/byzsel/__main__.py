"""`python -m byzsel` is the `byzsel` command."""

import runpy

if __name__ == "__main__":
    # The command belongs to byzverify, as it checks every answer. It is run here, not imported,
    # so that the solver's own code never depends on its verifiers.
    runpy.run_module("byzverify", run_name="__main__", alter_sys=True)
