// The modem's hot loops. They own no memory: every `usize` is an address that ../kernels.ts has handed out.

export { delayCells, demap, gather, interleaveBits, placeCells } from './cells'
export { comparePilots, equalise, interpolateChannel, learnPilots, learnPowers } from './channel'
export { convolve, interleaveBytes, packSlots, unpackSlot } from './coding'
export { fftLastPass, fftPass, fftPassOfFour } from './fft'
export { judgeCarriers, learnNoise } from './interference'
export { lower, readSamples, resample, total, turn, writeSamples } from './samples'
export { traceBack, viterbi } from './viterbi'
