package dev.lapwing.vectors.fuzz;

import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** What can be fuzzed. A run throws if anything but a documented exception comes out, or a sample is not finite. */
enum Target {
    WAV,
    AIFF,
    AU,
    FLAC,
    ID3,
    SF2,
    LPSF,
    LPW,
    /** The checksums are put right first, so that the damage reaches the parsers and the codec. */
    LPW_SEALED,
    /** One payload of a version of the format, with the reference decoder as a judge. */
    PAYLOAD_1,
    PAYLOAD_2,
    PAYLOAD_3;

    static Target named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    List<byte[]> seeds() throws IOException {
        return switch (this) {
            case WAV -> Seeds.wav();
            case AIFF -> Seeds.aiff();
            case AU -> Seeds.au();
            case FLAC -> Seeds.flac();
            case ID3 -> Seeds.id3();
            case SF2 -> FontReaders.sf2Seeds();
            case LPSF -> FontReaders.lpsfSeeds();
            case LPW, LPW_SEALED -> Seeds.lpw();
            case PAYLOAD_1 -> PayloadTrials.VERSION_1.seeds();
            case PAYLOAD_2 -> PayloadTrials.VERSION_2.seeds();
            case PAYLOAD_3 -> PayloadTrials.VERSION_3.seeds();
        };
    }

    /** Returns whether the input was accepted. Input for another reader is not tried, so that each gets its time. */
    boolean run(byte[] input) throws IOException {
        String magic = new String(input, 0, Math.min(4, input.length), StandardCharsets.ISO_8859_1);
        return switch (this) {
            case WAV -> List.of("RIFF", "RIFX", "RF64", "BW64", "riff").contains(magic) && AudioReaders.read(input);
            case AIFF -> magic.equals("FORM") && AudioReaders.read(input);
            case AU -> (magic.equals(".snd") || magic.equals("dns.")) && AudioReaders.read(input);
            case FLAC -> magic.equals("fLaC") && AudioReaders.read(input);
            case ID3 ->
                (magic.startsWith("ID3") || magic.startsWith("TAG"))
                        && AudioReaders.read(Seeds.join(Seeds.wav(Metadata.EMPTY), input));
            case SF2 -> FontReaders.readSf2(input);
            case LPSF -> FontReaders.readLpsf(input);
            case LPW -> LapwingStreams.read(input);
            case LPW_SEALED -> {
                byte[] sealed = LapwingStreams.seal(input);
                Payloads.decodeAllIn(sealed);
                yield LapwingStreams.read(sealed);
            }
            case PAYLOAD_1 -> PayloadTrials.VERSION_1.run(input);
            case PAYLOAD_2 -> PayloadTrials.VERSION_2.run(input);
            case PAYLOAD_3 -> PayloadTrials.VERSION_3.run(input);
        };
    }
}
