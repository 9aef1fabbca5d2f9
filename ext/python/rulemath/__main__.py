"""`python3 -m rulemath` prints the extension's path, for tools that take one."""
from . import loadable_path

print(loadable_path())
