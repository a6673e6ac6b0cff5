"""Prints the packages that the Home Assistant in a folder would install for some integrations."""

import json
import sys
from pathlib import Path

components = Path(sys.argv[1], "components")
seen = set()
requirements = set()


def visit(domain):
    if domain in seen:
        return
    seen.add(domain)
    manifest = json.loads(Path(components, domain, "manifest.json").read_text())
    requirements.update(manifest.get("requirements", []))
    for other in manifest.get("dependencies", []) + manifest.get("after_dependencies", []):
        visit(other)


for wanted in sys.argv[2:]:
    visit(wanted)
print("\n".join(sorted(requirements)))
