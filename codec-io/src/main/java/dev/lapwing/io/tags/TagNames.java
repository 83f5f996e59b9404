package dev.lapwing.io.tags;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One format's codes for tags, and the keys, in the style of Vorbis comments, that they stand for. A lone code is its own key. */
public final class TagNames {
    /** RIFF INFO. */
    public static final TagNames INFO = new TagNames("""
            title INAM, artist IART, album IPRD, date ICRD, genre IGNR, comment ICMT, copyright ICOP, encoder ISFT,
            tracknumber ITRK IPRT, engineer IENG, encodedby ITCH, subject ISBJ, keywords IKEY, source ISRC, media IMED,
            language ILNG, composer IMUS, archive IARL, commissioner ICMS, sourceform ISRF, timecode ISMP,
            ICRP, IDIM, IDPI, ILGT, IPLT, ISHP, IDIT, ICNT, ISTR, IPRO, IWRI, IEDT, ISTD, IRTD, IWEB, IBPM""");

    /** ID3v2: the code of version 2.4 first, then those of 2.3 and 2.2. */
    static final TagNames ID3 = new TagNames("""
            title TIT2 TT2, artist TPE1 TP1, album TALB TAL, albumartist TPE2 TP2, date TDRC, genre TCON TCO,
            tracknumber TRCK TRK, discnumber TPOS TPA, composer TCOM TCM, copyright TCOP TCR, encoder TSSE TSS,
            encodedby TENC TEN, grouping TIT1 TT1, subtitle TIT3 TT3, conductor TPE3 TP3, remixer TPE4 TP4,
            lyricist TEXT TXT, publisher TPUB TPB, bpm TBPM TBP, key TKEY TKE, language TLAN TLA, isrc TSRC TRC,
            media TMED TMT, mood TMOO, originaldate TDOR TORY TOR, originalartist TOPE TOA, originalalbum TOAL TOT,
            releasedate TDRL, compilation TCMP TCP, albumsort TSOA, artistsort TSOP, titlesort TSOT,
            discsubtitle TSST, comment COMM COM, lyrics USLT ULT, url WXXX, tipl TIPL IPLS IPL, tlen TLEN TLE,
            TMCL, TDEN, TDLY, TDTG, TFLT, TOFN, TOLY, TOWN, TPRO, TRSN, TRSO, TSO2, TSOC, TDES, TGID, TKWD, TCAT,
            WCOM, WCOP, WOAF, WOAR, WOAS, WORS, WPAY, WPUB""");

    private final Map<String, String> keys = new HashMap<>();
    private final Map<String, String> codes = new HashMap<>();

    private TagNames(String table) {
        for (String row : table.replace('\n', ' ').split(",", -1)) {
            String[] words = row.strip().split(" ", -1);
            codes.put(words[0].toLowerCase(Locale.ROOT), words[Math.min(1, words.length - 1)]);
            for (int i = 1; i < words.length; i++) {
                keys.put(words[i], words[0]);
            }
        }
    }

    /** Returns the key for a code. A code with no name is its own key. */
    public String key(String code) {
        return keys.getOrDefault(code, code.strip().toLowerCase(Locale.ROOT));
    }

    public @Nullable String code(String key) {
        return codes.get(key);
    }
}
