"""A Pluto, an RTL-SDR or a SigMF data file to standard output. It ends when standard input is closed."""

import os
import threading

from gnuradio import blocks, gr

import common

settings = common.settings()
samples_out = common.take_standard_output()


def pluto() -> gr.basic_block:
    from gnuradio import iio

    if not settings["uri"]:
        raise ValueError("the radio has no address")
    radio = iio.fmcomms2_source_fc32(settings["uri"], [True, True], common.pluto_buffer(settings["hertz"]))
    radio.set_len_tag_key("packet_len")
    radio.set_frequency(float(settings["centreHz"]))
    radio.set_samplerate(round(settings["hertz"]))
    radio.set_gain_mode(0, "slow_attack" if settings["gainDb"] is None else "manual")
    if settings["gainDb"] is not None:
        radio.set_gain(0, float(settings["gainDb"]))
    radio.set_quadrature(True)
    radio.set_rfdc(True)
    radio.set_bbdc(True)
    radio.set_filter_params("Auto", "", 0, 0)
    return radio


def rtl_sdr() -> gr.basic_block:
    from gnuradio import soapy

    radio = soapy.source("driver=rtlsdr", "fc32", 1, "", "", [""], [""])
    radio.set_sample_rate(0, settings["hertz"])
    radio.set_gain_mode(0, settings["gainDb"] is None)
    radio.set_frequency(0, settings["centreHz"])
    radio.set_frequency_correction(0, settings["ppm"])
    if settings["gainDb"] is not None:
        radio.set_gain(0, "TUNER", settings["gainDb"])
    return radio


def build(graph: gr.top_block) -> None:
    pipe = blocks.file_descriptor_sink(2 * gr.sizeof_short, samples_out)
    if settings["kind"] == "file":
        graph.connect(blocks.file_source(2 * gr.sizeof_short, settings["path"], False), pipe)
    else:
        radio = pluto() if settings["kind"] == "pluto" else rtl_sdr()
        graph.connect(radio, blocks.complex_to_interleaved_short(True, common.FULL_SCALE), pipe)


def leave_with_station() -> None:
    while os.read(0, 1):
        pass
    os._exit(0)


threading.Thread(target=leave_with_station, daemon=True).start()
common.run(build)
