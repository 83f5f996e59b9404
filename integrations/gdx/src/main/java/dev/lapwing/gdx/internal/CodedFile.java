package dev.lapwing.gdx.internal;

import com.badlogic.gdx.files.FileHandle;
import com.badlogic.gdx.utils.GdxRuntimeException;
import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Downmix;
import java.io.IOException;

/** A .lpw file in memory, where it can seek even if it came out of a jar or an APK. */
final class CodedFile {
    private final String name;
    private final byte[] bytes;
    private final Backend backend;

    CodedFile(FileHandle file, Backend backend) {
        name = file.path();
        bytes = file.readBytes();
        this.backend = backend;
    }

    /** Opens a decoder whose length is known and whose format the back end takes. */
    LapwingDecoder open() throws IOException {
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

    GdxRuntimeException failure(Throwable cause) {
        Object reason = cause instanceof IOException ? cause.getMessage() : cause;
        return new GdxRuntimeException("Cannot play " + name + ": " + reason, cause);
    }

    @Override
    public String toString() {
        return name;
    }
}
