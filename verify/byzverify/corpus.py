"""`python -m byzverify.corpus FOLDER` writes the certificate corpus."""

import sys

from .instances.corpus import main

if __name__ == "__main__":
    main(*sys.argv[1:])
