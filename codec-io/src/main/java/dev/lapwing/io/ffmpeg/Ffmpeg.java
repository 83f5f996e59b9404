package dev.lapwing.io.ffmpeg;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The program ffmpeg, and the one file that it may read.
 *
 * @param end the byte before which it must stop, or 0
 */
public record Ffmpeg(Path program, Path file, long end) {
    /**
     * Containers that hold their own audio. Playlists, manifests and scripts (concat, hls, dash, sdp and the like) name
     * other files and hosts, and so stay out, as does whatever a later ffmpeg adds.
     */
    private static final String CONTAINERS = """
            4xm,aa,aac,aax,ac3,ac4,ace,acm,act,adp,ads,adx,aea,afc,aiff,aix,alp,amr,amrnb,amrwb,apc,ape,apm,aptx,\
            aptx_hd,argo_asf,argo_cvg,asf,ast,au,avi,avr,bfstm,bink,binka,boa,bonk,brstm,caf,codec2,dcstr,derf,dfpwm,\
            dsf,dss,dts,dtshd,dv,ea,eac3,epaf,film_cpk,flac,flv,fsb,fwse,g722,g723_1,g729,genh,gsm,gxf,hca,hcom,iamf,\
            iff,ilbc,ipmovie,ircam,iss,kvag,lc3,libgme,libmodplug,libopenmpt,loas,matroska,mca,mlp,mmf,moflex,mov,\
            mp3,mpc,mpc8,mpeg,mpegts,msf,mtaf,musx,mxf,nistsphere,nsp,nsv,nut,nuv,ogg,oma,osq,pp_bnk,psxstr,pva,pvf,\
            qcp,qoa,redspark,rka,rm,roq,rsd,rso,sbc,scd,sdr2,sds,sdx,shn,sln,smk,sol,sox,spdif,svag,svs,swf,tak,thp,\
            truehd,tta,vag,voc,vpk,vqf,w64,wav,wsaud,wsd,wsvqa,wtv,wv,wve,xa,xmv,xvag,xwma""";

    public Ffmpeg(Path program, Path file) {
        this(program, file, 0);
    }

    /** Searches a PATH. Its relative entries are skipped: a folder of downloads must not supply the program. */
    public static Optional<Path> find(String searchPath) {
        return Arrays.stream(searchPath.split(File.pathSeparator, -1))
                .map(folder -> folder.replace("\"", ""))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, File.separatorChar == '\\' ? "ffmpeg.exe" : "ffmpeg"))
                .filter(program -> program.isAbsolute() && program.isFile() && program.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    Ffmpeg upTo(long position) {
        return new Ffmpeg(program, file, position);
    }

    /** Starts it, with no shell, to write to a pipe as the {@code output} options say. */
    Run start(String logLevel, String output) throws IOException {
        return start(logLevel, List.of(), output);
    }

    Run start(String logLevel, List<String> input, String output) throws IOException {
        List<String> command = new ArrayList<>(List.of(program.toString(), "-loglevel", "level+" + logLevel));
        command.addAll(words("-nostdin -hide_banner -nostats -guess_layout_max 0 -protocol_whitelist file,subfile"));
        command.addAll(input);
        // The prefix keeps a name with a colon or a leading dash from being a protocol or an option.
        command.addAll(List.of("-format_whitelist", CONTAINERS, "-i", url()));
        command.addAll(words(output + " -bitexact pipe:1"));
        return new Run(command, url());
    }

    private String url() {
        return (end == 0 ? "" : "subfile,,start,0,end," + end + ",,:") + "file:" + file.toAbsolutePath();
    }

    private static List<String> words(String options) {
        return List.of(options.split(" ", -1));
    }
}
