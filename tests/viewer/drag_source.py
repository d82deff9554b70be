"""Drops files on an X11 window as a file manager does, by the XDND protocol."""
import ctypes
from ctypes import c_char_p, c_int, c_long, c_uint, c_ulong, c_void_p
from pathlib import Path
from typing import Any

SELECTION_REQUEST, SELECTION_NOTIFY, CLIENT_MESSAGE = 30, 31, 33
XDND_VERSION = 5


def event(*words: int) -> Any:
    """An XEvent. On a 64-bit system each of its members has a word to itself."""
    return (c_long * 24)(*words)


def load_xlib() -> ctypes.CDLL:
    x = ctypes.CDLL("libX11.so.6")
    signatures: dict[str, tuple[Any, list[Any]]] = {
        "XOpenDisplay": (c_void_p, [c_char_p]),
        "XCloseDisplay": (c_int, [c_void_p]),
        "XInternAtom": (c_ulong, [c_void_p, c_char_p, c_int]),
        "XCreateSimpleWindow": (c_ulong, [c_void_p, c_ulong] + [c_uint] * 5 + [c_ulong] * 2),
        "XSetSelectionOwner": (c_int, [c_void_p] + [c_ulong] * 3),
        "XSendEvent": (c_int, [c_void_p, c_ulong, c_int, c_long, c_void_p]),
        "XNextEvent": (c_int, [c_void_p, c_void_p]),
        "XChangeProperty": (c_int, [c_void_p] + [c_ulong] * 3 + [c_int, c_int, c_char_p, c_int]),
    }
    for name, (result, arguments) in signatures.items():
        getattr(x, name).restype = result
        getattr(x, name).argtypes = arguments
    return x


def drop(display_name: str, window: int, files: list[Path]) -> None:
    x = load_xlib()
    display = x.XOpenDisplay(display_name.encode())
    source = x.XCreateSimpleWindow(display, window, 0, 0, 1, 1, 0, 0, 0)

    def atom(name: str) -> int:
        return int(x.XInternAtom(display, name.encode(), 0))

    def send(name: str, *data: int) -> None:
        message = event(CLIENT_MESSAGE, 0, 0, 0, window, atom(name), 32, source, *data)
        x.XSendEvent(display, window, 0, 0, message)

    received = event()
    x.XSetSelectionOwner(display, atom("XdndSelection"), source, 0)
    send("XdndEnter", XDND_VERSION << 24, atom("text/uri-list"))
    send("XdndPosition", 0, 100 << 16 | 100, 0, atom("XdndActionCopy"))
    send("XdndDrop", 0, 0)
    while received[0] & 0xff != SELECTION_REQUEST:
        x.XNextEvent(display, received)

    requestor, selection, target, name, time = received[5:10]
    uris = "".join(path.as_uri() + "\r\n" for path in files).encode()
    x.XChangeProperty(display, requestor, name, target, 8, 0, uris, len(uris))
    x.XSendEvent(display, requestor, 0, 0,
                 event(SELECTION_NOTIFY, 0, 0, 0, requestor, selection, target, name, time))
    while received[0] & 0xff != CLIENT_MESSAGE or received[5] != atom("XdndFinished"):
        x.XNextEvent(display, received)
    x.XCloseDisplay(display)
