package dev.lapwing.io.aiff;

import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.OpenAudio;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Translates a {@code CHAN} chunk, which is Core Audio's AudioChannelLayout, to the speakers of a WAV file. */
final class CoreAudioLayouts {
    private static final int BY_DESCRIPTIONS = 0;
    private static final int BY_BITMAP = 1;
    private static final int HEADER_BYTES = 12;
    private static final int DESCRIPTION_BYTES = 20;

    /** Ambisonics, discrete tracks and "unknown", which rightly have no speakers. */
    private static final Set<Integer> UNPLACED = Set.of(107, 147, 190, 191, 0xFFFF);

    /**
     * Each tag whose speakers WAV has. A lone pair of surrounds is the back pair, as in Apple's own bitmap; of two pairs
     * the rear one is. Tag 128 is the exception: ffmpeg writes it over channels that are in WAV's order.
     */
    private static final Map<Integer, String> TAGS = Arrays.stream("""
                    100 C, 101 L R, 102 L R, 103 L R, 105 L R, 106 L R, 108 L R BL BR, 109 L R BL BR C,
                    110 L R BL BR C BC, 111 L R BL BR C BC SL SR, 112 L R BL BR TFL TFR TBL TBR, 113 L R C, 114 C L R,
                    115 L R C BC, 116 C L R BC, 117 L R C BL BR, 118 L R BL BR C, 119 L C R BL BR, 120 C L R BL BR,
                    121 L R C LFE BL BR, 122 L R BL BR C LFE, 123 L C R BL BR LFE, 124 C L R BL BR LFE,
                    125 L R C LFE BL BR BC, 126 L R C LFE BL BR LC RC, 127 C LC RC L R BL BR LFE,
                    128 L R C LFE BL BR SL SR, 129 L R BL BR C LFE LC RC, 131 L R BC, 132 L R SL SR, 133 L R LFE,
                    134 L R LFE BC, 135 L R LFE SL SR, 136 L R C LFE, 137 L R C LFE BC, 138 L R SL SR LFE,
                    139 L R BL BR C BC, 140 L R SL SR C BL BR, 141 C L R BL BR BC, 142 C L R BL BR BC LFE,
                    143 C L R SL SR BL BR, 144 C L R SL SR BL BR BC, 148 L R BL BR C LC RC, 149 C LFE, 150 L C R,
                    151 L C R BC, 152 L C R LFE, 153 L R BC LFE, 154 L C R BC LFE, 155 L C R BL BR BC,
                    156 L C R SL SR BL BR, 157 L C R BL BR LFE BC, 158 L C R BL BR LFE TC, 159 L C R BL BR LFE TFC,
                    160 L C R SL SR LFE BL BR, 161 L C R BL BR LFE LC RC, 162 L C R BL BR LFE SL SR,
                    164 L C R BL BR LFE TFL TFR, 165 L C R BL BR LFE BC TC, 166 L C R BL BR LFE BC TFC,
                    167 L C R BL BR LFE TC TFC, 168 C L R LFE, 169 C L R BC LFE, 170 LC RC L R BL BR,
                    171 C L R BL BR TC, 172 C BC L R BL BR, 173 LC RC L R BL BR LFE, 174 C L R BL BR TC LFE,
                    175 C BC L R BL BR LFE, 176 LC C RC L R BL BR, 177 LC C RC L R BL BR LFE,
                    178 LC RC L R SL SR BL BR, 179 LC C RC L R BL BC BR, 180 LC RC L R SL SR BL BR LFE,
                    181 LC C RC L R BL BC BR LFE, 182 C L R BL BR LFE BC, 183 C L R SL SR BL BR LFE,
                    184 C L R BL BR LFE TFL TFR, 185 L R BL BR, 186 L R C BL BR, 187 L R C LFE BL BR,
                    188 L R C LFE BC SL SR, 189 L R C LFE BL BR SL SR, 192 L R C LFE SL SR BL BR TFL TFR TBL TBR,
                    194 L R C LFE BL BR TFL TFR, 195 L R C LFE BL BR TFL TFR TBL TBR,
                    196 L R C LFE SL SR BL BR TFL TFR, 197 L R BC C, 198 L R BL BR BC C, 199 L R BL BR BC C LFE,
                    200 L C R BL BC BR LFE, 201 L R SL SR BL BR C LFE, 202 L R BL BR SL SR C LFE TFL TFR TBL TBR,
                    205 L R C LFE BL BR TFL TFR, 207 L R C LFE BL BR TFL TFR TBL TBR,
                    208 L R C LFE BL BR TFL TFR TFC TBL TBR TC, 209 L R C LFE SL SR BL BR TFL TFR TFC TBL TBR TC,
                    210 L R C LFE BL BR SL SR TFL TFR TBL TBR, 212 L C R BL BR, 213 L C R BL BR LFE,
                    214 L C R SL SR BC LFE, 215 L C R SL SR BL BR LFE, 216 L R BL BR C, 217 L R BL BR C LFE,
                    218 L R BL BR C BC LFE, 219 L R BL BR SL SR C LFE""".split(",\\s", -1))
            .collect(
                    Collectors.toUnmodifiableMap(row -> Integer.valueOf(row.substring(0, 3)), row -> row.substring(4)));

    // Labels of channels. Those from 1 to 18 count the bits of a WAV mask.
    private static final int LAST_BIT_LABEL = 18;
    private static final int REAR_LEFT = 33;
    private static final int SURROUND_LEFT = 5;
    private static final int SIDE_LEFT = 10;
    private static final Map<Integer, Integer> SAME_SPEAKER = Map.ofEntries(
            Map.entry(REAR_LEFT, SURROUND_LEFT),
            Map.entry(REAR_LEFT + 1, SURROUND_LEFT + 1),
            Map.entry(38, 1), // A matrixed pair.
            Map.entry(39, 2),
            Map.entry(42, 3), // Mono.
            Map.entry(52, 16), // Top rear.
            Map.entry(53, 17),
            Map.entry(54, 18),
            Map.entry(55, SIDE_LEFT),
            Map.entry(56, SIDE_LEFT + 1),
            Map.entry(208, 1), // Binaural.
            Map.entry(209, 2),
            Map.entry(301, 1), // Headphones.
            Map.entry(302, 2));

    private CoreAudioLayouts() {}

    static ChannelOrder read(@Nullable ByteBuffer chunk, int channels, Consumer<String> warnings) {
        ChannelOrder usual = ChannelOrder.ofMask(OpenAudio.impliedMask(channels));
        if (chunk == null || chunk.limit() < 2 * Integer.BYTES || UNPLACED.contains(chunk.getInt(0) >>> 16)) {
            return usual;
        }
        int tag = chunk.getInt(0) >>> 16;
        ChannelOrder stated =
                switch (tag) {
                    case BY_DESCRIPTIONS -> described(chunk);
                    case BY_BITMAP ->
                        ChannelOrder.ofMask(chunk.getInt(4) >>> LAST_BIT_LABEL == 0 ? chunk.getInt(4) : 0);
                    default -> TAGS.containsKey(tag) ? ChannelOrder.of(TAGS.get(tag)) : ChannelOrder.ofMask(0);
                };
        if (Integer.bitCount(stated.mask()) == channels) {
            return stated;
        }
        if (channels > 2 || tag > BY_BITMAP) {
            warnings.accept("has a channel layout (Core Audio's tag " + tag + ") that no WAV mask of " + channels
                    + " speakers can state; its channels keep their order, and the layout is lost");
        }
        return usual;
    }

    private static ChannelOrder described(ByteBuffer chunk) {
        int[] labels = new int[Math.max(0, chunk.limit() - HEADER_BYTES) / DESCRIPTION_BYTES];
        Arrays.setAll(labels, i -> chunk.getInt(HEADER_BYTES + i * DESCRIPTION_BYTES));
        boolean rears = Arrays.stream(labels).anyMatch(label -> label == REAR_LEFT);
        return ChannelOrder.ofBits(Arrays.stream(labels)
                .map(label -> rears && (label == SURROUND_LEFT || label == SURROUND_LEFT + 1)
                        ? label - SURROUND_LEFT + SIDE_LEFT
                        : SAME_SPEAKER.getOrDefault(label, label))
                .map(label -> label >= 1 && label <= LAST_BIT_LABEL ? 1 << (label - 1) : 0)
                .toArray());
    }
}
