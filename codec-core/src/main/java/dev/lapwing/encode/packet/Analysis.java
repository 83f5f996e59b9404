package dev.lapwing.encode.packet;

import dev.lapwing.encode.blocks.SearchSignal;
import dev.lapwing.encode.masking.MaskingField;
import java.util.List;

/**
 * What is known of a packet before a quality is chosen.
 *
 * @param groups in order of their first channels
 * @param rights by channel: the overlap with the next packet
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
record Analysis(List<Group> groups, int[] rights) {
    /** Channels that share their blocks and can be rotated into each other, with their samples and fields. */
    record Group(int[] channels, float[][] samples, MaskingField[] fields, SearchSignal signal) {}
}
