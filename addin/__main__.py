import sys

from spanlife.addin.cli import main

sys.exit(main())
