"""The `windkeep` program. It imports the rest itself, so that Ctrl-C is clean from the start."""

import _thread
import signal
import sys
import threading
from typing import Any


def start() -> int:
    pressed = threading.Event()

    def on_ctrl_c(*_: object) -> None:
        pressed.set()
        raise KeyboardInterrupt

    def on_dropped(dropped: Any) -> None:
        """Python drops an exception that lands in a callback, as is common during imports and compiling."""
        if dropped.exc_type is KeyboardInterrupt:
            again = threading.Timer(0.05, _thread.interrupt_main)
            again.daemon = True
            again.start()
        else:
            sys.__unraisablehook__(dropped)

    try:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, on_ctrl_c)
        sys.unraisablehook = on_dropped
        from windkeep.cli import main

        status = main()
        if "simcore.running.replications" in sys.modules:  # other commands would only be slowed by the import
            from simcore.running.leaving import skip_the_last_collection

            skip_the_last_collection()
        return status
    except BaseException as error:  # a library whose import is broken off may raise an error of its own
        if not (pressed.is_set() or isinstance(error, KeyboardInterrupt)):
            raise
        print("Interrupted.", file=sys.stderr)
        return 128 + signal.SIGINT
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # only the tidying up is left


if __name__ == "__main__":
    sys.exit(start())
