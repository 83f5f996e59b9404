package dev.lapwing.gdx.lwjgl3;

import dev.lapwing.model.StreamFormat;
import org.lwjgl.openal.EXTFloat32;
import org.lwjgl.openal.EXTMCFormats;

/** The speaker layouts that OpenAL knows. It tells them by their channel count, and orders them as WAV does. */
final class Layouts {
    private static final int QUAD = 0x33;
    private static final int FIVE_ONE_BACK = 0x3f;
    private static final int FIVE_ONE_SIDE = 0x60f;
    private static final int SIX_ONE = 0x70f;
    private static final int SEVEN_ONE = 0x63f;

    private Layouts() {}

    static boolean isSurround(StreamFormat format) {
        return switch (format.channelMask()) {
            case QUAD, FIVE_ONE_BACK, FIVE_ONE_SIDE, SIX_ONE, SEVEN_ONE ->
                Integer.bitCount(format.channelMask()) == format.channels();
            default -> false;
        };
    }

    static int bufferFormat(int channels) {
        return switch (channels) {
            case 2 -> EXTFloat32.AL_FORMAT_STEREO_FLOAT32;
            case 4 -> EXTMCFormats.AL_FORMAT_QUAD32;
            case 6 -> EXTMCFormats.AL_FORMAT_51CHN32;
            case 7 -> EXTMCFormats.AL_FORMAT_61CHN32;
            case 8 -> EXTMCFormats.AL_FORMAT_71CHN32;
            default -> throw new IllegalArgumentException("OpenAL has no layout of " + channels + " channels");
        };
    }
}
