"""GNU Radio's stock DVB-T chain at 17.6 Mbit/s (6 MHz, 8k, 64QAM 2/3, guard 1/16), in CPU seconds per second."""

import json
import os
import sys
import time

from gnuradio import blocks, digital, dtv, fft, gr

PACKETS = 24000
HERTZ = 48e6 / 7
CODE = (2, 8, 0x11D, 255, 239, 8, 51, 8)
MAPPING = (6048, dtv.MOD_64QAM, dtv.NH, dtv.T8k)
FRAME = (dtv.MOD_64QAM, dtv.NH, dtv.C2_3, dtv.C2_3, dtv.GI_1_16, dtv.T8k, 1, 0)
stream, signal, back = (os.path.join(sys.argv[1], name) for name in ("dvbt.ts", "dvbt.cf32", "back.ts"))


def cost(*chain):
    graph = gr.top_block()
    graph.connect(*chain)
    before = time.process_time()
    graph.run()
    return (time.process_time() - before) / (os.path.getsize(signal) / 8 / HERTZ)


with open(stream, "wb") as file:
    file.write(b"".join(b"\x47" + os.urandom(187) for _ in range(PACKETS)))
transmit = cost(
    blocks.file_source(1, stream),
    dtv.dvbt_energy_dispersal(1),
    dtv.dvbt_reed_solomon_enc(*CODE),
    dtv.dvbt_convolutional_interleaver(136, 12, 17),
    dtv.dvbt_inner_coder(1, 6048, dtv.MOD_64QAM, dtv.NH, dtv.C2_3),
    dtv.dvbt_bit_inner_interleaver(*MAPPING),
    dtv.dvbt_symbol_inner_interleaver(6048, dtv.T8k, 1),
    dtv.dvbt_map(*MAPPING, 1),
    dtv.dvbt_reference_signals(8, 6048, 8192, *FRAME),
    digital.ofdm_cyclic_prefixer(8192, 8704, 0, ""),
    blocks.file_sink(8, signal),
)
receive = cost(
    blocks.file_source(8, signal),
    dtv.dvbt_ofdm_sym_acquisition(1, 8192, 6817, 512, 30),
    fft.fft_vcc(8192, True, [], True, 1),
    dtv.dvbt_demod_reference_signals(8, 8192, 6048, *FRAME),
    dtv.dvbt_demap(*MAPPING, 1),
    dtv.dvbt_symbol_inner_interleaver(6048, dtv.T8k, 0),
    dtv.dvbt_bit_inner_deinterleaver(*MAPPING),
    blocks.vector_to_stream(1, 6048),
    dtv.dvbt_viterbi_decoder(dtv.MOD_64QAM, dtv.NH, dtv.C2_3, 768),
    dtv.dvbt_convolutional_deinterleaver(136, 12, 17),
    dtv.dvbt_reed_solomon_dec(*CODE),
    dtv.dvbt_energy_descramble(8),
    blocks.file_sink(1, back),
)
print(json.dumps({"transmit": transmit, "receive": receive, "share": os.path.getsize(back) / 188 / PACKETS}))
