package dev.lapwing.io;

import dev.lapwing.io.bytes.Fields;
import java.nio.ByteBuffer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from a file's first bytes what it is. */
final class Signatures {
    /** How many bytes it takes: a ProTracker module has its mark after its list of samples. */
    static final int BYTES = 1084;

    /** What can be read. */
    enum Container {
        RIFF,
        RIFX,
        WAVE64,
        AIFF,
        AU,
        REVERSED_AU,
        FLAC,
        OGG_VORBIS,
        LAPWING
    }

    private record Foreign(int offset, String magic, String name) {}

    private static final String MODULE = "a tracker module";
    private static final String CHIPTUNE = "a chiptune";
    private static final Pattern PROTRACKER = Pattern.compile("M[.!]K[.!]|FLT[48]|[1-9]CHN|[1-3][0-9]CH");

    private static final Foreign[] FOREIGN = {
        new Foreign(0, "wvpk", "WavPack"),
        new Foreign(28, "OpusHead", "Opus"),
        new Foreign(29, "FLAC", "Ogg FLAC"),
        new Foreign(28, "Speex", "Speex"),
        new Foreign(0, "OggS", "Ogg"),
        new Foreign(4, "ftypM4", "MP4 audio (AAC or ALAC)"),
        new Foreign(4, "ftypmp4", "MP4"),
        new Foreign(4, "ftypiso", "MP4"),
        new Foreign(4, "ftypdash", "MP4"),
        new Foreign(4, "ftyp3g", "3GP"),
        new Foreign(4, "ftypqt", "QuickTime"),
        new Foreign(0, "\u001AE\u00DF\u00A3", "Matroska or WebM"),
        new Foreign(0, "0&\u00B2u\u008Ef", "Windows Media Audio"),
        new Foreign(0, "caff\0", "Core Audio Format"),
        new Foreign(0, "MAC \u0096", "Monkey's Audio"),
        new Foreign(0, "MAC \u0082", "Monkey's Audio"),
        new Foreign(0, "TTA1", "True Audio"),
        new Foreign(0, "tBaK", "TAK"),
        new Foreign(0, "MPCK", "Musepack"),
        new Foreign(0, "#!AMR", "AMR"),
        new Foreign(0, "DSD \u001C", "DSD"),
        new Foreign(0, "FRM8", "DSD"),
        new Foreign(0, "\u000Bw", "AC-3"),
        new Foreign(0, "\u007F\u00FE\u0080\u0001", "DTS"),
        new Foreign(0, "Creative Voice", "Creative Voice"),
        new Foreign(0, "NIST_1A", "NIST SPHERE"),
        new Foreign(8, "8SVX", "8SVX"),
        new Foreign(8, "XWMA", "xWMA"),
        new Foreign(8, "AVI ", "AVI"),
        new Foreign(0, "FLV\1", "Flash video"),
        new Foreign(0, "\0\0\1\u00BA", "MPEG video"),
        new Foreign(0, ".RMF", "RealMedia"),
        new Foreign(0, "ajkg", "Shorten"),
        new Foreign(0, "MP+\7", "Musepack"),
        new Foreign(0, "qoaf", "QOA"),
        new Foreign(0, "Vgm ", CHIPTUNE),
        new Foreign(0, "NESM\u001A", CHIPTUNE),
        new Foreign(0, "NSFE", CHIPTUNE),
        new Foreign(0, "SNES-SPC700", CHIPTUNE),
        new Foreign(0, "GBS\1", CHIPTUNE),
        new Foreign(0, "HESM\0", CHIPTUNE),
        new Foreign(0, "KSCC", CHIPTUNE),
        new Foreign(0, "KSSX", CHIPTUNE),
        new Foreign(0, "ZXAYEMUL", CHIPTUNE),
        new Foreign(0, "SAP\r\nAUTHOR", CHIPTUNE),
        new Foreign(0, "IMPM", MODULE),
        new Foreign(0, "Extended Module: ", MODULE),
        new Foreign(44, "SCRM", MODULE),
        new Foreign(0, "MTM\u0010", MODULE),
        new Foreign(0, "OKTASONG", MODULE)
    };

    private Signatures() {}

    static @Nullable Container container(ByteBuffer head) {
        String form = head.limit() < 12 ? "" : Fields.latin1(head.slice(8, 4));
        return switch (Fields.takeCode(head.duplicate())) {
            case "RIFF", "RF64", "BW64" -> form.equals("WAVE") ? Container.RIFF : null;
            case "RIFX" -> form.equals("WAVE") ? Container.RIFX : null;
            case "riff" -> head.limit() >= 40 && Fields.matches(head, 24, "wave") ? Container.WAVE64 : null;
            case "FORM" -> form.equals("AIFF") || form.equals("AIFC") ? Container.AIFF : null;
            case ".snd" -> Container.AU;
            case "dns." -> Fields.matches(head, 7, "\0") ? Container.REVERSED_AU : null;
            case "fLaC" -> Container.FLAC;
            case "OggS" -> holdsOnlyVorbis(head) ? Container.OGG_VORBIS : null;
            case "macL" -> Container.LAPWING;
            default -> null;
        };
    }

    /** Names audio that only ffmpeg can read. */
    static @Nullable String foreign(ByteBuffer head) {
        for (Foreign foreign : FOREIGN) {
            if (Fields.matches(head, foreign.offset(), foreign.magic())) {
                return foreign.name();
            }
        }
        // Text can have the same four letters, but no zero before them, where a module's list of patterns ends.
        if (head.limit() == BYTES
                && head.get(BYTES - 5) == 0
                && PROTRACKER.matcher(Fields.latin1(head.slice(BYTES - 4, 4))).matches()) {
            return MODULE;
        }
        return head.limit() < Integer.BYTES ? null : mpeg(head.getInt(0));
    }

    /** The first pages of an Ogg file, which are short, name all its streams. */
    private static boolean holdsOnlyVorbis(ByteBuffer head) {
        String text = Fields.latin1(head);
        return text.contains("\1vorbis") && !text.contains("\u0080theora");
    }

    /** Layer I is left out: nobody has it, and its header is the byte-order mark of UTF-16 text. */
    private static @Nullable String mpeg(int header) {
        if ((header & 0xFFF60000) == 0xFFF00000) {
            return "AAC";
        }
        boolean valid = header >>> 21 == 0x7FF && ((header >> 12) & 15) != 15 && ((header >> 10) & 3) != 3;
        return switch (valid ? (header >> 17) & 3 : 0) {
            case 1 -> "MP3";
            case 2 -> "MP2";
            default -> null;
        };
    }
}
