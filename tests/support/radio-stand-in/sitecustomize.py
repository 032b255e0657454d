"""On PYTHONPATH, it stands in for the radio blocks alone. Their samples and settings are files in RADIO_FOLDER."""

import importlib.machinery
import json
import os
import sys
import types

from gnuradio import blocks, gr

FOLDER = os.environ["RADIO_FOLDER"]
SAMPLE = gr.sizeof_gr_complex


def note(*call):
    with open(os.path.join(FOLDER, "calls.jsonl"), "a") as calls:
        print(json.dumps([os.getpid(), *call]), file=calls)


class Radio(gr.hier_block2):
    def __init__(self, is_source, *arguments):
        one, none = gr.io_signature(1, 1, SAMPLE), gr.io_signature(0, 0, 0)
        super().__init__("radio", none if is_source else one, one if is_source else none)
        note("open", *arguments)
        self.pace = blocks.throttle(SAMPLE, 1e6)
        path = os.path.join(FOLDER, "air.cf32")
        if is_source:
            self.connect(blocks.file_source(SAMPLE, path, True), self.pace, self)
        else:
            self.connect(self, self.pace, blocks.file_sink(SAMPLE, path))
        if os.path.exists(os.path.join(FOLDER, "is-slow")):
            os.write(1, b"O" if is_source else b"U")

    def __getattr__(self, name):
        if not name.startswith("set_"):
            return super().__getattr__(name)

        def record(*values):
            note(name, *values)
            if name in ("set_samplerate", "set_sample_rate"):
                self.pace.set_sample_rate(values[-1])

        return record


def install(name, **members):
    module = types.ModuleType(f"gnuradio.{name}")
    module.__dict__.update(members, __spec__=importlib.machinery.ModuleSpec(module.__name__, None))
    sys.modules[module.__name__] = module
    setattr(sys.modules["gnuradio"], name, module)


install("iio", fmcomms2_sink_fc32=lambda *given: Radio(False, *given),
        fmcomms2_source_fc32=lambda *given: Radio(True, *given))
install("soapy", source=lambda *given: Radio(True, *given))
