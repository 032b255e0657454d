"""What both flowgraphs share. Samples cross the pipes as 16-bit I and Q, and all words go to standard error."""

import json
import os
import signal
import sys
from typing import Any, Callable

from gnuradio import gr

Settings = dict[str, Any]
FULL_SCALE = 32767.0


def settings() -> Settings:
    return json.loads(sys.argv[1])


def pluto_buffer(hertz: float) -> int:
    """In samples: 25 ms. The driver queues four, which bridges the start of a frame and delays an alert little."""
    return int(hertz / 40) // 1024 * 1024


def take_standard_output() -> int:
    """Returns it for samples. GNU Radio prints a U or an O there for lost samples, so those go to standard error."""
    samples = os.dup(1)
    os.dup2(2, 1)
    if sys.platform == "win32":
        import msvcrt

        for descriptor in (0, samples):
            msvcrt.setmode(descriptor, os.O_BINARY)
    return samples


def run(build: Callable[[gr.top_block], None], at_end: Callable[[], None] = lambda: None) -> None:
    """Runs until the samples end or a signal comes, and then leaves at once: a blocked pipe must not keep it alive."""

    def leave(status: int) -> None:
        try:
            at_end()
        finally:
            os._exit(status)

    for name in (signal.SIGTERM, signal.SIGINT):
        signal.signal(name, lambda *_: leave(0))
    graph = gr.top_block()
    try:
        build(graph)
        graph.start()
    except Exception as error:
        print(f"\nfailed: {error}", file=sys.stderr, flush=True)
        leave(1)
    print("\nready", file=sys.stderr, flush=True)
    graph.wait()
    leave(0)
