"""The workflow's fork server, made to take the jobs of every copy of the project, whatever their environment.

A small build would otherwise import pandas, scipy and matplotlib for each job, which is most of what its jobs cost.
"""

import os
import runpy
import socket
import sys

if __name__ == "__main__":
    sys.path.insert(0, workflow := sys.argv[2])
    server = runpy.run_path(f"{workflow}/pipeline/engine/fork_server.py")["_serve"].__globals__
    hand_over, folders = sys.modules.pop("hand_over"), []
    sys.path.remove(workflow)
    server["_setting"] = lambda prefix, folder, *_: folders.append(folder) or prefix
    arguments = server["_serve"](socket.socket(fileno=int(sys.argv[1])), [])
    os.chdir(folders[-1])
    sys.path[:0] = os.environ["PYTHONPATH"].split(os.pathsep)
    hand_over.run(arguments)
