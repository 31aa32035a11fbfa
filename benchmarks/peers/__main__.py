"""Answer one call of `measure.peer`. Its task is "module.function", or a function of pricing.py."""

import importlib
import pickle
import sys
from pathlib import Path

exchange = Path(sys.argv[1])
task, arguments = pickle.loads(exchange.read_bytes())
module, _, name = task.rpartition(".")
function = getattr(importlib.import_module(f"benchmarks.peers.{module or 'pricing'}"), name)
exchange.write_bytes(pickle.dumps(function(*arguments)))
