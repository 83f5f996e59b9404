package dev.lapwing.cli.pack;

import dev.lapwing.cli.common.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;

/** The kinds of archive that hold sample packs, known by their content. */
public enum PackKind {
    ZIP(0, "PK\3\4"),
    SEVEN_ZIP(0, "7z\274\257\47\34"),
    TAR(257, "ustar"),
    TAR_GZIP(0, "\37\213\10"),
    TAR_XZ(0, "\3757zXZ\0"),
    // These are known only so that they can be refused by name.
    RAR(0, "Rar!\32\7"),
    ZSTANDARD(0, "(\265/\375"),
    BZIP2(4, "1AY&SY");

    static final int HEAD_BYTES = 512;

    private final int offset;
    private final String signature;

    PackKind(int offset, String signature) {
        this.offset = offset;
        this.signature = signature;
    }

    /** Returns the kind of archive that the input is, if it is one. */
    public static Optional<PackKind> of(Input input) {
        if (!input.isFile()) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(input.path())) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            for (PackKind kind : values()) {
                if (kind.matches(head)) {
                    return Optional.of(kind);
                }
            }
            return Optional.empty();
        } catch (IOException reportedWhenItIsOpenedAsAudio) {
            return Optional.empty();
        }
    }

    boolean matches(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(signature, offset);
    }
}
