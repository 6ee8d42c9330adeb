"""On `PYTHONPATH`, leaves Python nowhere to write but /dev, as in a read-only container.

Permissions cannot do that: anyone may write to /tmp, and only root can mount it read-only.
"""

import errno
import os
import sys


def refuse_writing(event, arguments):
    if event == "os.mkdir" or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
        path = arguments[0]
        if not isinstance(path, int) and not os.fsdecode(path).startswith("/dev/"):
            raise OSError(errno.EROFS, os.strerror(errno.EROFS), path)


sys.addaudithook(refuse_writing)
