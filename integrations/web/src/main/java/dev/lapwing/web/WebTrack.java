package dev.lapwing.web;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.playback.Download;
import dev.lapwing.playback.Track;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Int8Array;

/** A track as {@code lapwing/worker.js} sees it: first the bytes of its stems, and after {@link #open} its settings. */
public final class WebTrack {
    final int id;
    private final Download[] stems;
    private @Nullable Track track;

    WebTrack(int id, int count, DecoderOptions options) {
        this.id = id;
        stems = new Download[count];
        for (int stem = 0; stem < count; stem++) {
            stems[stem] = new Download(options);
        }
    }

    @JSExport
    public void append(int stem, Int8Array more) {
        byte[] bytes = more.copyToJavaArray();
        stems[stem].append(bytes, 0, bytes.length);
    }

    @JSExport
    public void finish(int stem) {
        stems[stem].finish();
    }

    /** Keeps a player from waiting for bytes that will not come. */
    @JSExport
    public void finishAll() {
        for (Download stem : stems) {
            stem.finish();
        }
    }

    /** Returns the first stem's info, with the length and the channels of the whole, or null if too little has arrived. */
    @JSExport
    public @Nullable JSObject open() throws IOException {
        try {
            for (Download stem : stems) {
                if (!stem.isReady()) {
                    return null;
                }
            }
            LapwingDecoder widest = stems[0].open();
            for (Download stem : stems) {
                LapwingDecoder decoder = stem.open();
                WebDecoder.needTables(decoder.info());
                widest = decoder.format().channels() > widest.format().channels() ? decoder : widest;
            }
            track = Track.of(stems);
            return Values.info(widest.format(), track.info(0), track.frames());
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    @JSExport
    public void setLooping(boolean looping) {
        track().setLooping(looping);
    }

    @JSExport
    public void seek(double frame) {
        track().seek((long) frame);
    }

    @JSExport
    public void setVolume(float volume, double seconds) {
        track().setVolume(volume, seconds);
    }

    @JSExport
    public void setStemVolume(int stem, float volume, double seconds) {
        track().setStemVolume(stem, volume, seconds);
    }

    @JSExport
    public void setPan(float pan, double seconds) {
        track().setPan(pan, seconds);
    }

    @JSExport
    public void setSpeed(float speed) {
        track().setSpeed(speed);
    }

    Track track() {
        if (track == null) {
            throw new IllegalStateException("the track is not open");
        }
        return track;
    }
}
