"""The slider steps of docs/jobs/fast-ferry.md, read from its table."""

import re

from tests.jobs.pages import JOBS

TEXT = (JOBS / "fast-ferry.md").read_text("utf-8")
STEPS = re.findall(r"(?m)^\| (.+?) \| ([-\d.]+) \| ([-\d.]+) \|", TEXT)  # label, from and to
