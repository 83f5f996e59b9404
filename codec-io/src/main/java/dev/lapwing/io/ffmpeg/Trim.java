package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.pcm.SampleSource;
import java.io.IOException;
import java.nio.FloatBuffer;

/**
 * The part of ffmpeg's output that is the audio, without an encoder's delay and padding.
 *
 * @param delay the frames before it
 * @param frames its length, or {@code Long.MAX_VALUE}
 */
record Trim(long delay, long frames) {
    static final Trim NONE = new Trim(0, Long.MAX_VALUE);

    /** No encoder pads with more frames. If more follow, the stated length is an earlier version's, and all is kept. */
    private static final int MOST_PADDING = 8192;

    SampleSource apply(SampleSource source, int channels) {
        return new SampleSource() {
            private final FloatBuffer padding = FloatBuffer.allocate(MOST_PADDING * channels);
            private FloatBuffer pending = FloatBuffer.allocate(0);
            private long early = delay * channels;
            private long left = Math.min(frames, Long.MAX_VALUE / channels) * channels;

            @Override
            public FloatBuffer next() throws IOException {
                while (refill()) {
                    if (early > 0) {
                        early -= take(early).remaining();
                    } else if (left > 0) {
                        FloatBuffer samples = take(left);
                        left -= samples.remaining();
                        return samples;
                    } else if (padding.hasRemaining()) {
                        padding.put(take(padding.remaining()));
                    } else {
                        left = Long.MAX_VALUE;
                        return padding.flip();
                    }
                }
                return pending;
            }

            private boolean refill() throws IOException {
                if (!pending.hasRemaining()) {
                    pending = source.next();
                }
                return pending.hasRemaining();
            }

            private FloatBuffer take(long most) {
                FloatBuffer part = pending.slice(pending.position(), (int) Math.min(most, pending.remaining()));
                pending.position(pending.position() + part.remaining());
                return part;
            }
        };
    }
}
