import os
import subprocess
import sys

FIRST_RUN = """
from linewright.model import Stop
from linewright.model.balancing import balance, compiling
from support.balancing import line_of

started = []
compiling._fill_cache = lambda last: started.append(last)
result = balance(line_of([3, 4, 5], 10), stop=Stop(cancelled=lambda: bool(started)))
print(len(result.line.station_of), started[0])
"""


def test_a_search_stopped_while_compiling_answers_exits_cleanly_and_leaves_the_cache_to_a_helper(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "PYTHONPATH": os.pathsep.join(sys.path)}
    run = subprocess.run([sys.executable, "-c", FIRST_RUN], env=environment, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.split() == ["3", "annealing"]
