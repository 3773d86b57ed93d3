"""Follow a job's page of the manual, as its reader does."""

import re
import shlex
import shutil
from pathlib import Path

from tests.samples import SAMPLES

JOBS = SAMPLES.parent / "docs" / "jobs"


def follow(name, run):
    """Run each block of a page in the current folder, and return what each command printed.

    A `toml` block begins "# Save as FILE" or "# Add to FILE". In an `sh` block, `hullgeo` and `cp`
    are run. A command must succeed, unless its comment says "fails". The names that the page's
    Python has made are under the key "python".
    """
    shutil.copytree(SAMPLES, "samples", copy_function=shutil.copyfile)
    results = {"python": {"__name__": "__main__"}}
    text = (JOBS / f"{name}.md").read_text("utf-8")
    for kind, code in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text):
        if kind == "toml":
            verb, file = re.match(r"# (Save as|Add to) (\S+)", code).groups()
            with Path(file).open("w" if verb == "Save as" else "a", encoding="utf-8") as stream:
                stream.write(f"\n{code}")
        elif kind == "python":
            exec(code, results["python"])
        elif kind == "sh":
            for line in code.splitlines():
                program, *words = shlex.split(line, comments=True)
                if program == "cp":
                    for source in words[:-1]:
                        shutil.copy(source, words[-1])
                elif program == "hullgeo":
                    done = results[" ".join(words)] = run(*words)
                    assert done.status == ("fails" in line.partition("#")[2]), (line, done.err)
    return results
