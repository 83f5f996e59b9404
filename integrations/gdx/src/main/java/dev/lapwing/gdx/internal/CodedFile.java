package dev.lapwing.gdx.internal;

import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.model.Downmix;
import dev.lapwing.playback.Track;
import java.io.IOException;

/** A .lpw file in memory, where it can seek even if it came out of a jar or an APK. */
final class CodedFile implements Track.Source {
    private final String name;
    private final byte[] bytes;
    private final Backend backend;

    CodedFile(FileHandle file, Backend backend) {
        name = file.path();
        bytes = file.readBytes();
        this.backend = backend;
    }

    /** Opens a decoder whose length is known and whose format the back end takes. */
    @Override
    public LapwingDecoder open() throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(bytes);
        if (decoder.info().frames() < 0) {
            decoder.close();
            throw new IOException("the file is cut short");
        }
        if (backend.takes(decoder.format())) {
            return decoder;
        }
        decoder.close();
        return LapwingDecoder.open(bytes, DecoderOptions.DEFAULT.withDownmix(Downmix.STEREO));
    }

    StreamInfo info() {
        try (LapwingDecoder decoder = open()) {
            return decoder.info();
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    static GdxRuntimeException failure(Object name, Throwable cause) {
        Object reason = cause instanceof IOException ? cause.getMessage() : cause;
        return new GdxRuntimeException("Cannot play " + name + ": " + reason, cause);
    }

    @Override
    public String toString() {
        return name;
    }
}
