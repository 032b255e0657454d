"""Standard input to a Pluto, or through a simulated channel to standard output or a SigMF data file.

It ends when its input does, so it cannot outlive the station.
"""

import math

from gnuradio import analog, blocks, gr

import common

MOST_ATTENUATION_DB = 89.75

settings = common.settings()
samples_out = common.take_standard_output()
radios: list[gr.basic_block] = []


def pluto() -> gr.basic_block:
    from gnuradio import iio

    # With no address the driver would search the network, and transmit on whatever it found.
    if not settings["uri"] or not settings["isLicensed"] or not 0 <= settings["attenuationDb"] < MOST_ATTENUATION_DB:
        raise ValueError("transmitting has not been switched on")
    radio = iio.fmcomms2_sink_fc32(settings["uri"], [True, True], common.pluto_buffer(settings["hertz"]), False)
    radios.append(radio)
    # Silent until it is tuned.
    radio.set_attenuation(0, MOST_ATTENUATION_DB)
    radio.set_len_tag_key("")
    radio.set_bandwidth(int(settings["bandwidthKhz"] * 1000))
    radio.set_frequency(float(settings["centreHz"]))
    radio.set_samplerate(round(settings["hertz"]))
    radio.set_filter_params("Auto", "", 0, 0)
    radio.set_attenuation(0, float(settings["attenuationDb"]))
    return radio


def channel(graph: gr.top_block, signal: gr.basic_block) -> gr.basic_block:
    """An echo, a frequency offset and noise. The stock channel model does the same at several times the cost."""
    hertz = settings["hertz"]
    total = blocks.add_cc()
    paths = [(0, 1.0)]
    if settings["echoDb"] is not None:
        paths.append((round(settings["echoMicroseconds"] * hertz / 1e6), 10 ** (settings["echoDb"] / 20)))
    # The sum keeps the signal's level, or an echo would clip.
    scale = 0.7 / math.sqrt(sum(gain**2 for _, gain in paths))
    for port, (delay, gain) in enumerate(paths):
        late = blocks.delay(gr.sizeof_gr_complex, delay)
        graph.connect(signal, late, blocks.multiply_const_cc(gain * scale), (total, port))
    noise = 0.7 * settings["signalRms"] * math.sqrt(hertz / settings["signalHz"]) * 10 ** (-settings["cnDb"] / 20)
    graph.connect(analog.fastnoise_source_c(analog.GR_GAUSSIAN, noise, 1, 16384), (total, len(paths)))
    shifted = blocks.rotator_cc(2 * math.pi * settings["offsetHz"] / hertz)
    graph.connect(total, shifted)
    return shifted


def build(graph: gr.top_block) -> None:
    signal = blocks.interleaved_short_to_complex(True, False, common.FULL_SCALE)
    graph.connect(blocks.file_descriptor_source(2 * gr.sizeof_short, 0, False), signal)
    if settings["kind"] == "pluto":
        graph.connect(signal, pluto())
        return
    shorts = blocks.complex_to_interleaved_short(True, common.FULL_SCALE)
    graph.connect(channel(graph, signal), shorts)
    if settings["kind"] == "file":
        file = blocks.file_sink(2 * gr.sizeof_short, settings["path"])
        file.set_unbuffered(True)
        graph.connect(shorts, file)
    else:
        pace = blocks.throttle(2 * gr.sizeof_short, settings["hertz"])
        graph.connect(shorts, pace, blocks.file_descriptor_sink(2 * gr.sizeof_short, samples_out))


def silence() -> None:
    for radio in radios:
        radio.set_attenuation(0, MOST_ATTENUATION_DB)


common.run(build, silence)
