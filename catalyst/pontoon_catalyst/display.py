"""An X display for ParaView, which aborts the process if it has to render without one."""

import ctypes
import os
import secrets
import shutil
import struct
import subprocess
import tempfile

# Why there is no display, or nothing.
problem = ""


def provide() -> None:
    """Keeps the user's display if it can render, and otherwise starts a virtual one."""
    global problem
    if os.environ.get("DISPLAY") and _connect():
        return
    if not shutil.which("Xvfb"):
        problem = "there is no display, and no Xvfb to make one"
    elif not _start_virtual_display():
        problem = "there is no display, and Xvfb gave none with OpenGL"


def _connect() -> bool:
    """Whether DISPLAY names a server with OpenGL. The connection stays open for good."""
    x11 = ctypes.CDLL("libX11.so.6")
    x11.XOpenDisplay.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(x11.XOpenDisplay(None))
    unused = [ctypes.byref(ctypes.c_int()) for _ in range(3)]
    return bool(connection and x11.XQueryExtension(connection, b"GLX", *unused))


def _authority() -> bytes:
    """An Xauthority entry with a new cookie, for any address and display number."""
    fields = (b"", b"", b"MIT-MAGIC-COOKIE-1", secrets.token_bytes(16))
    return b"\xff\xff" + b"".join(struct.pack(">H", len(field)) + field for field in fields)


def _start_virtual_display() -> bool:
    # The server ends with its last connection, so it goes when this process does, however that
    # happens. A session of its own keeps Ctrl-C from ending it sooner.
    cookie, name = tempfile.mkstemp()
    os.unlink(name)
    os.write(cookie, _authority())
    authority = f"/proc/{os.getpid()}/fd/{cookie}"
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-terminate", "-nolisten", "tcp", "-auth", authority,
         "-screen", "0", "640x480x24"],
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        start_new_session=True, text=True,
    )
    assert server.stdout
    number = server.stdout.readline().strip()
    if number:
        os.environ.update(DISPLAY=f":{number}", XAUTHORITY=authority)
        if _connect():
            return True
    server.terminate()
    return False
