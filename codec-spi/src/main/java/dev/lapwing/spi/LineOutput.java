package dev.lapwing.spi;

import dev.lapwing.playback.Player;
import java.io.Closeable;
import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;

/**
 * Plays a {@link Player} on a {@link SourceDataLine}, from a daemon thread of its own.
 *
 * <pre>{@code
 * try (LineOutput output = LineOutput.open()) {
 *     output.player().play(Track.of(path));
 *     output.drain();
 * }
 * }</pre>
 */
public final class LineOutput implements Closeable {
    private static final int DEFAULT_RATE = 48_000;
    private static final int WRITE_MILLIS = 10;
    /** With one write more, a command is heard within a tenth of a second. */
    private static final int BUFFER_MILLIS = 80;

    private final SourceDataLine line;
    private final Player player;
    private final int frameBytes;
    private final int writeFrames;

    /** How often the thread has found that all was played. */
    private long silences;

    private boolean closed;
    private @Nullable IOException failure;

    private LineOutput(SourceDataLine line) {
        AudioFormat format = line.getFormat();
        int rate = Math.round(format.getSampleRate());
        if (!line.isOpen() || !format.matches(pcm(rate, format.getChannels()))) {
            throw new IllegalArgumentException("the line must be open, for 16-bit signed little-endian PCM");
        }
        this.line = line;
        frameBytes = format.getFrameSize();
        writeFrames = rate * WRITE_MILLIS / 1000;
        player = new Player(rate, format.getChannels(), line.getBufferSize() / frameBytes + writeFrames);
    }

    /**
     * Opens the default device, in stereo at 48 kHz.
     *
     * @throws LineUnavailableException if there is none, or it is busy
     */
    public static LineOutput open() throws LineUnavailableException {
        AudioFormat format = pcm(DEFAULT_RATE, 2);
        SourceDataLine line;
        try {
            line = AudioSystem.getSourceDataLine(format);
        } catch (IllegalArgumentException e) {
            throw (LineUnavailableException) new LineUnavailableException("there is no sound device").initCause(e);
        }
        line.open(format, DEFAULT_RATE * BUFFER_MILLIS / 1000 * format.getFrameSize());
        return open(line);
    }

    /**
     * Starts a line, and closes it with this output. A command is heard after what the line's buffer holds.
     *
     * @throws IllegalArgumentException unless the line is open, for 16-bit signed little-endian PCM
     */
    public static LineOutput open(SourceDataLine line) {
        LineOutput output = new LineOutput(line);
        line.start();
        Thread thread = new Thread(output::run, "Lapwing music");
        thread.setDaemon(true);
        thread.start();
        return output;
    }

    /** Returns the player, to give commands to and to dispatch events from. This output does the reading. */
    public Player player() {
        return player;
    }

    /**
     * Waits until nothing is playing, or this output is closed, and passes over the events.
     *
     * @throws IOException if a track or the device has failed
     */
    public void drain() throws IOException, InterruptedException {
        drain(new Player.Listener() {});
    }

    /** Waits like {@link #drain()}, and meanwhile dispatches the events on this thread. */
    public void drain(Player.Listener listener) throws IOException, InterruptedException {
        // A silence that is being noted just now may have begun before the last command.
        for (long enough = silences() + 2; ; ) {
            boolean over = awaitSilences(enough);
            if (player.hasEvents()) {
                player.dispatch(listener);
                enough = silences() + 2;
            } else if (over) {
                return;
            }
        }
    }

    /**
     * Falls silent at once, and closes the player and the line.
     *
     * @throws IOException if the device has failed, and {@code drain} has not said so
     */
    @Override
    public void close() throws IOException {
        end(null);
        line.stop();
        line.flush();
        line.close();
        throwAnyFailure();
    }

    private void run() {
        byte[] bytes = new byte[writeFrames * frameBytes];
        try {
            for (long written = 0; !isClosed(); ) {
                int frames = player.read(bytes, 0, writeFrames);
                if (frames > 0) {
                    if (line.write(bytes, 0, frames * frameBytes) < frames * frameBytes) {
                        throw new IOException("the sound device stopped playing");
                    }
                    written += frames;
                    player.setHeard(written - (line.getBufferSize() - line.available()) / frameBytes);
                } else {
                    line.drain();
                    player.setHeard(written);
                    rest(frames < 0);
                }
            }
        } catch (IOException e) {
            end(e);
        } catch (InterruptedException | RuntimeException | Error e) {
            end(new IOException("playing has stopped: " + e, e));
        }
    }

    private synchronized void rest(boolean silent) throws InterruptedException {
        silences += silent ? 1 : 0;
        pause();
    }

    private synchronized boolean awaitSilences(long enough) throws IOException, InterruptedException {
        pause();
        throwAnyFailure();
        return closed || silences >= enough;
    }

    @SuppressWarnings("WaitNotInLoop") // The callers poll.
    private synchronized void pause() throws InterruptedException {
        wait(WRITE_MILLIS);
    }

    private synchronized long silences() {
        return silences;
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    /** What goes wrong after closing comes of the closing. */
    private synchronized void end(@Nullable IOException cause) {
        failure = closed ? failure : cause;
        closed = true;
        player.close();
    }

    private synchronized void throwAnyFailure() throws IOException {
        IOException cause = failure;
        failure = null;
        if (cause != null) {
            throw cause;
        }
    }

    private static AudioFormat pcm(int rate, int channels) {
        return new AudioFormat(rate, Short.SIZE, channels, true, false);
    }
}
