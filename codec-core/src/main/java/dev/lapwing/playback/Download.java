package dev.lapwing.playback;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A file that can be played while it arrives. A player never blocks on it: {@code read} gives fewer frames, and goes on
 * once there are more bytes. All of them are kept, so the track can seek and loop. Safe for use by several threads.
 */
public final class Download implements Track.Source {
    private final DecoderOptions options;
    private byte[] bytes = {};
    private int size;
    private boolean finished;

    // The frames in the whole packets among so many bytes.
    private int scannedSize;
    private long scannedFrames;

    /** Makes an empty download, to be decoded with some options. Any executor is left out, as it would read ahead. */
    public Download(DecoderOptions options) {
        this.options = Track.STEADY
                .withSalvage(options.salvage())
                .withDownmix(options.downmix())
                .withHistoryLimit(options.historyLimit());
    }

    /**
     * Copies in the next bytes.
     *
     * @throws IllegalStateException after {@link #finish}
     */
    public synchronized void append(byte[] more, int offset, int length) {
        if (finished) {
            throw new IllegalStateException("the download has finished");
        }
        if (length > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(size + length, 2 * size));
        }
        System.arraycopy(more, offset, bytes, size, length);
        size += length;
    }

    /** Says that no more bytes will come. If some are missing, the track fails there, as with any file that is cut off. */
    public synchronized void finish() {
        bytes = size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
        finished = true;
    }

    /**
     * Returns whether enough has arrived to make a {@link Track}: the first packet or, if the header does not state the
     * length, everything.
     *
     * @throws IOException if what has arrived is not the start of a Lapwing file
     */
    public boolean isReady() throws IOException {
        try {
            return isFinished()
                    || (new ContainerReader(Sources.of(new Reader(), false))
                                            .summary()
                                            .frames()
                                    >= 0
                            && holds(1));
        } catch (NotArrivedException e) {
            return false;
        }
    }

    @Override
    public LapwingDecoder open() throws IOException {
        byte[] whole;
        synchronized (this) {
            whole = finished ? bytes : null;
        }
        return whole == null ? LapwingDecoder.open(new Reader(), options) : LapwingDecoder.open(whole, options);
    }

    /** Returns whether so many frames can be decoded. A decoder that ran out of bytes could not go on. */
    boolean holds(long frames) {
        int known;
        synchronized (this) {
            if (finished || frames <= scannedFrames || size == scannedSize) {
                return finished || frames <= scannedFrames;
            }
            known = size;
        }
        long found = scan();
        synchronized (this) {
            scannedSize = known;
            scannedFrames = Math.max(scannedFrames, found);
        }
        return frames <= found;
    }

    /** Walks through the packets without decoding them. */
    private long scan() {
        long frames = 0;
        try {
            ContainerReader container = new ContainerReader(Sources.of(new Reader(), false));
            Packet packet = new Packet();
            for (container.next(packet); packet.state() != Packet.State.END; container.next(packet)) {
                frames = container.timeline().firstFrameTouching(packet.number() + 1);
            }
        } catch (NotArrivedException e) {
            return frames;
        } catch (IOException e) {
            // The decoder will meet the same fault, and report it.
        }
        return Long.MAX_VALUE;
    }

    private synchronized boolean isFinished() {
        return finished;
    }

    private synchronized int copy(int position, byte[] into, int offset, int length) throws NotArrivedException {
        if (position == size && !finished) {
            throw new NotArrivedException();
        }
        int count = Math.min(length, size - position);
        System.arraycopy(bytes, position, into, offset, count);
        return position == size ? -1 : count;
    }

    private static final class NotArrivedException extends IOException {
        private static final long serialVersionUID = 1;

        NotArrivedException() {
            super("too little of the file has arrived");
        }
    }

    private final class Reader extends InputStream {
        private int position;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = copy(position, into, offset, length);
            position += Math.max(0, count);
            return count;
        }
    }
}
