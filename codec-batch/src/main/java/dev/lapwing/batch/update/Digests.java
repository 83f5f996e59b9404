package dev.lapwing.batch.update;

import dev.lapwing.LapwingEncoder;
import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Tells whether content has changed. Times would not: a checkout or a cache gives old content a new one. */
final class Digests {
    private Digests() {}

    static String of(Path file) throws IOException {
        return of(file, "");
    }

    /** Returns one digest of the file and the text. */
    static String of(Path file, String text) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in, text);
        }
    }

    /** Reads the channel from its start, and leaves it open. */
    static String of(SeekableByteChannel channel) throws IOException {
        return of(Channels.newInputStream(channel.position(0)), "");
    }

    static String of(String text) throws IOException {
        return of(InputStream.nullInputStream(), text);
    }

    private static String of(InputStream in, String text) throws IOException {
        MessageDigest digest = sha256();
        in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Returns a digest of Lapwing's own jars, since another release may encode differently. */
    static String ofEncoder() throws IOException {
        String digest = "";
        for (Class<?> part : List.of(LapwingEncoder.class, AudioInput.class, Digests.class)) {
            CodeSource code = part.getProtectionDomain().getCodeSource();
            if (code != null && code.getLocation().getProtocol().equals("file")) {
                try {
                    Path jar = Path.of(code.getLocation().toURI());
                    digest = Files.isRegularFile(jar) ? of(jar, digest) : digest;
                } catch (URISyntaxException e) {
                    digest += code.getLocation();
                }
            }
        }
        return digest;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
