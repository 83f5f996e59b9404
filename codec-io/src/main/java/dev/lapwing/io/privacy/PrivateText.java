package dev.lapwing.io.privacy;

import java.util.Set;
import java.util.regex.Pattern;

/** Tells private text by its key or by its look. Games define keys of their own, so an unknown key is public. */
final class PrivateText {
    /** Found anywhere in a key: {@code com.apple.quicktime.location.iso6709}, {@code gpslatitude}, {@code ixml:note}. */
    private static final Pattern KEY_PART = Pattern.compile("""
            (?<!al|re|dis)location | gps | latitude | longitude | altitude | coordinates | 6709 | lat[-_/\\ ]?lo?n
            | geo[-_.:\\ ]?(tag|pos|loc|lat|lon|hash|point|coord|data|uri) | record(ing|ed)[-_\\ ]?(place|site|at\\b)
            | bwf | bext | ixml | axml | aswg | xmp | exif | guano | originat(or|ion)
            | coding[-_\\ ]?history | time[-_\\ ]?reference | (project|session|file)[-_\\ ]?(name|path|file|note)
            | serial[-_\\ ]?n | account[-_\\ ]?id | apple[-_\\ ]?id | purchase | voice-memo-uuid
            | ^com\\.(android|apple\\.quicktime)\\.(make|manufacturer|model)
            """, Pattern.COMMENTS);

    /** Too short or too common to count as part of a longer word. IARL, TOFN and TOWN are a shelf, a file and a buyer. */
    private static final Pattern KEY_WORD = Pattern.compile("""
            (?<![a-z]) (geo|lat|lon|lng|loc|loci|xyz|coords?|place|venue|city|address|cart|umid|project|session) (?![a-z])
            | ^(long|archive|iarl|tofn|town|owner|ownr|apid|notes)$
            """, Pattern.COMMENTS);

    /** Where ffmpeg puts the description and the originator of a {@code bext} chunk, beside its time reference. */
    private static final Pattern FROM_BEXT = Pattern.compile("comment|description|encoded[-_]?by");

    private static final Pattern PATH = Pattern.compile("""
            (?<![\\w/.:~-]) ( [A-Za-z]:(\\\\{1,2}|/)[^\\s/\\\\][^/\\\\\\n]{0,255}[/\\\\.]\\S | \\\\\\\\[\\w.$-]{1,63}\\\\\\w | ~/\\w
              | /(Users|home|Volumes|mnt|media|root|tmp|var|private|storage|sdcard|srv|opt|data|run|Library)/\\S
              | (/[\\w.-][\\w.\\ -]{0,63}){2,16}\\.[A-Za-z]\\w{1,7}\\b )
            | \\b(file|smb|afp):/ | \\\\Users\\\\ | :Users:
            """, Pattern.COMMENTS);

    /** ISO 6709, a pair of decimal degrees, degrees with points of the compass, and a named coordinate. */
    private static final Pattern POSITION = Pattern.compile("""
            [-+]\\d{2,6}\\.\\d{2,20}[-+]\\d{3,7}\\.\\d\\d
            | (?<![\\d.])\\d{1,3}\\.\\d{4,20}°?\\ ?[NS]?(,\\ ?|;\\ ?|\\ )[-+]?\\d{1,3}\\.\\d{4}
            | \\d\\ ?(°|deg|\\.\\d)[\\d\\ .,'"′″°]{0,24}[NS]\\b[\\ ,;/]{1,3}\\d[\\d\\ .,'"′″°deg]{1,30}[EW]\\b
            | (?i:\\b(geo|gps|lat|latitude)\\ ?[:=]\\ ?[-+NS]?\\d{1,2}[.,°]\\d)
            """, Pattern.COMMENTS);

    /** Whole documents, and the lines in which field recorders describe a take. */
    private static final Pattern STUDIO_NOTES =
            Pattern.compile("<BWFXML|<x:xmpmeta|<\\?xpacket|(?m)^[a-z](SCENE|TAKE|TAPE|NOTE|FILENAME)=");

    private PrivateText() {}

    /** Tells whether a key, in lower case, is private in a file that has {@code all} those keys. */
    static boolean isKey(String key, Set<String> all) {
        return KEY_PART.matcher(key).find()
                || KEY_WORD.matcher(key).find()
                || (all.contains("time_reference") && FROM_BEXT.matcher(key).matches())
                || isIn(key);
    }

    static boolean isIn(String text) {
        return PATH.matcher(text).find()
                || POSITION.matcher(text).find()
                || STUDIO_NOTES.matcher(text).find();
    }
}
