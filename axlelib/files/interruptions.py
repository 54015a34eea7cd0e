"""Work that Ctrl-C and SIGTERM must not cut short."""

import signal
from collections.abc import Callable
from contextlib import ExitStack
from threading import current_thread, main_thread
from typing import Self


class Uninterrupted:
    """A `with` block that puts off an interruption until it ends."""

    def __enter__(self) -> Self:
        self._signals: list[int] = []
        self._was_interrupted = False
        with ExitStack() as handlers:
            for number in signal.SIGINT, signal.SIGTERM:
                usual = signal.getsignal(number)
                # Only the main thread gets signals, and a handler from C cannot be put back.
                if current_thread() is main_thread() and usual is not None:
                    handlers.callback(signal.signal, number, usual)
                    signal.signal(number, lambda held, _frame: self._signals.append(held))
            self._handlers = handlers.pop_all()
        return self

    def __exit__(self, error_type: object, *_error: object) -> None:
        self._handlers.close()
        if error_type:  # the error stops the command anyway, and says more
            return
        for number in self._signals:
            signal.raise_signal(number)
        if self._was_interrupted:
            raise KeyboardInterrupt

    def finish(self, step: Callable[[], object]) -> None:
        """Run a step that is safe to repeat, and again if it raises KeyboardInterrupt itself."""
        while True:
            try:
                step()
                return
            except KeyboardInterrupt:
                self._was_interrupted = True
