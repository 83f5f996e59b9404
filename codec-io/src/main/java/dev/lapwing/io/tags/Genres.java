package dev.lapwing.io.tags;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The numbered genres of ID3: the first 80 are the standard's, and the rest Winamp's. */
final class Genres {
    private static final String[] NAMES = """
            Blues,Classic Rock,Country,Dance,Disco,Funk,Grunge,Hip-Hop,Jazz,Metal,New Age,Oldies,Other,Pop,R&B,Rap,\
            Reggae,Rock,Techno,Industrial,Alternative,Ska,Death Metal,Pranks,Soundtrack,Euro-Techno,Ambient,Trip-Hop,\
            Vocal,Jazz+Funk,Fusion,Trance,Classical,Instrumental,Acid,House,Game,Sound Clip,Gospel,Noise,\
            Alternative Rock,Bass,Soul,Punk,Space,Meditative,Instrumental Pop,Instrumental Rock,Ethnic,Gothic,\
            Darkwave,Techno-Industrial,Electronic,Pop-Folk,Eurodance,Dream,Southern Rock,Comedy,Cult,Gangsta,Top 40,\
            Christian Rap,Pop/Funk,Jungle,Native American,Cabaret,New Wave,Psychedelic,Rave,Showtunes,Trailer,Lo-Fi,\
            Tribal,Acid Punk,Acid Jazz,Polka,Retro,Musical,Rock & Roll,Hard Rock,Folk,Folk-Rock,National Folk,Swing,\
            Fast Fusion,Bebop,Latin,Revival,Celtic,Bluegrass,Avantgarde,Gothic Rock,Progressive Rock,\
            Psychedelic Rock,Symphonic Rock,Slow Rock,Big Band,Chorus,Easy Listening,Acoustic,Humour,Speech,Chanson,\
            Opera,Chamber Music,Sonata,Symphony,Booty Bass,Primus,Porn Groove,Satire,Slow Jam,Club,Tango,Samba,\
            Folklore,Ballad,Power Ballad,Rhythmic Soul,Freestyle,Duet,Punk Rock,Drum Solo,A Cappella,Euro-House,\
            Dance Hall,Goa,Drum & Bass,Club-House,Hardcore,Terror,Indie,BritPop,Afro-Punk,Polsk Punk,Beat,\
            Christian Gangsta Rap,Heavy Metal,Black Metal,Crossover,Contemporary Christian,Christian Rock,Merengue,\
            Salsa,Thrash Metal,Anime,JPop,Synthpop,Abstract,Art Rock,Baroque,Bhangra,Big Beat,Breakbeat,Chillout,\
            Downtempo,Dub,EBM,Eclectic,Electro,Electroclash,Emo,Experimental,Garage,Global,IDM,Illbient,\
            Industro-Goth,Jam Band,Krautrock,Leftfield,Lounge,Math Rock,New Romantic,Nu-Breakz,Post-Punk,Post-Rock,\
            Psytrance,Shoegaze,Space Rock,Trop Rock,World Music,Neoclassical,Audiobook,Audio Theatre,\
            Neue Deutsche Welle,Podcast,Indie Rock,G-Funk,Dubstep,Garage Rock,Psybient""".split(",", -1);

    private static final Pattern REFERENCE = Pattern.compile("\\(([0-9]{1,3}|RX|CR)\\)");

    private Genres() {}

    static Optional<String> named(int number) {
        return number < NAMES.length ? Optional.of(NAMES[number]) : Optional.empty();
    }

    /** Reads a value of ID3v2: a bare number, or any numbers in brackets and then words. */
    static List<String> spellOut(String value) {
        List<String> genres = new ArrayList<>();
        Matcher reference = REFERENCE.matcher(value);
        while (reference.lookingAt() && genres.size() < NAMES.length) {
            genres.add(resolve(reference.group(1)).orElse(reference.group()));
            reference.region(reference.end(), value.length());
        }
        String rest = value.substring(reference.regionStart()).strip();
        genres.add(resolve(rest).orElse(rest.startsWith("((") ? rest.substring(1) : rest));
        return genres;
    }

    private static Optional<String> resolve(String code) {
        return switch (code) {
            case "RX" -> Optional.of("Remix");
            case "CR" -> Optional.of("Cover");
            default -> code.matches("[0-9]{1,3}") ? named(Integer.parseInt(code)) : Optional.empty();
        };
    }
}
