"""For Meson's run_command: prints the files that match the patterns given, one a line."""

import glob
import os
import sys

directory = os.path.join(os.environ["MESON_SOURCE_ROOT"], os.environ["MESON_SUBDIR"])
for pattern in sys.argv[1:]:
    for name in sorted(glob.glob(pattern, root_dir=directory)):
        print(name)
