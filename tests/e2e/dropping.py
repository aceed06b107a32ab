"""Drops a file on a window, as a file manager does, by version 5 of the XDND protocol."""

import ctypes
from ctypes import byref, c_char_p, c_int, c_long, c_ulong, c_void_p
from pathlib import Path

from desktop import Window, wait_until

CLIENT_MESSAGE, SELECTION_REQUEST, SELECTION_NOTIFY = 33, 30, 31
#: Xlib's XEvent. On a 64-bit system, each field of the three kinds used here has a slot of its own.
Event = c_long * 24


def drop(window: Window, path: Path) -> None:
    """Returns once the program has asked for the file's name."""
    x11 = ctypes.CDLL("libX11.so.6")
    x11.XOpenDisplay.restype = c_void_p
    for function in (x11.XInternAtom, x11.XCreateSimpleWindow, x11.XDefaultRootWindow):
        function.restype = c_ulong
    display = c_void_p(x11.XOpenDisplay(window.display.encode()))
    target = int(window.id)
    root = c_ulong(x11.XDefaultRootWindow(display))
    source = x11.XCreateSimpleWindow(display, root, 0, 0, 1, 1, 0, c_ulong(0), c_ulong(0))

    def atom(name: str) -> int:
        return x11.XInternAtom(display, name.encode(), 0)

    def send(*fields: int) -> None:
        x11.XSendEvent(display, c_ulong(target), 0, c_long(0), byref(Event(*fields)))

    def tell(kind: str, *data: int) -> None:
        send(CLIENT_MESSAGE, 0, 0, 0, target, atom(kind), 32, source, *data)

    uris = atom("text/uri-list")
    x11.XSetSelectionOwner(display, c_ulong(atom("XdndSelection")), c_ulong(source), c_ulong(0))
    tell("XdndEnter", 5 << 24, uris)
    tell("XdndPosition", 0, 0, 0, atom("XdndActionCopy"))
    tell("XdndDrop", 0, 0)
    request = Event()
    wait_until(
        lambda: x11.XCheckTypedEvent(display, SELECTION_REQUEST, byref(request)),
        "the program asks what was dropped",
    )
    selection, _, place, time = request[6:10]
    text = (path.as_uri() + "\r\n").encode()
    names = (c_ulong(target), c_ulong(place), c_ulong(uris))
    x11.XChangeProperty(display, *names, 8, 0, c_char_p(text), c_int(len(text)))
    send(SELECTION_NOTIFY, 0, 0, 0, target, selection, uris, place, time)
    x11.XSync(display, 0)
    window.wait_until(
        lambda: x11.XCheckTypedEvent(display, CLIENT_MESSAGE, byref(request))
        and request[5] == atom("XdndFinished"),
        "the drop is finished",
    )
    x11.XCloseDisplay(display)
