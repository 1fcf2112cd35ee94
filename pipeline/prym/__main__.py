import sys

from prym.cli import main

sys.exit(main())
