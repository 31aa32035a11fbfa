"""``python -m hand_over MODULE ARGUMENTS`` runs a module as ``python -m`` does, but in the build's fork server.

If no server takes the job, it runs here. Every job pays for this file's imports, so it stands outside the package
`pipeline` and uses ``_socket``, which loads much faster than ``socket``.
"""

import _socket
import marshal
import os
import runpy
import sys

#: In the environment of a job: the name of the socket of `pipeline.engine.fork_server`.
VARIABLE = "SHORTRATES_FORK_SERVER"
ACCEPTED = b"y"


def is_same_user(connection: _socket.socket) -> bool:
    """The socket is no file, and so has no permissions."""
    credentials = connection.getsockopt(_socket.SOL_SOCKET, _socket.SO_PEERCRED, 12)
    return memoryview(credentials).cast("I")[1] == os.getuid()


def _accepted(name: str) -> _socket.socket | None:
    """The connection on which the server will send the job's exit status."""
    request = marshal.dumps((sys.prefix, os.getcwd(), dict(os.environ), sys.argv[1:]))  # noqa: PTH109
    streams = b"".join(number.to_bytes(4, sys.byteorder) for number in range(3))
    connection = _socket.socket(_socket.AF_UNIX)
    try:
        connection.connect(f"\0{name}")
        if is_same_user(connection):
            connection.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, streams)])
            connection.sendall(request)
            if connection.recv(1) == ACCEPTED:
                return connection
    except OSError:  # the server has ended, or is on another machine
        pass
    connection.close()
    return None


def run(arguments: list[str]) -> None:
    sys.argv[:] = arguments
    runpy.run_module(arguments[0], run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    if sys.platform == "linux" and os.environ.get(VARIABLE) and (server := _accepted(os.environ[VARIABLE])):
        status = server.recv(1)
        sys.exit(status[0] if status else "error: the job was killed")
    run(sys.argv[1:])
