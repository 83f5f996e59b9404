package dev.lapwing.encode.repeats;

/**
 * What a packet's original could take from earlier originals.
 *
 * @param lags those worth trying, the most useful first
 * @param tileLags by tile: the best of them, or 0
 * @param bits by tile: about what is spent on it afresh
 * @param savings by tile: the bits that the lag saves
 * @param inherited by tile: the share of the source's coding noise that stays in it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Survey(int[] lags, int[] tileLags, float[] bits, float[] savings, float[] inherited) {}
