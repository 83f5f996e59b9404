package dev.lapwing.gradle;

import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Optional;

/** Options for the files that match a pattern, as {@code lapwing encode} takes them. */
public interface Rule {
    /** {@return the pattern, such as <code>music/**</code>} */
    @Input
    Property<String> getFiles();

    /** {@return the quality, from 0 to 10} */
    @Input
    @Optional
    Property<Number> getQuality();

    /** {@return the average kilobits a second, instead of a quality} */
    @Input
    @Optional
    Property<Number> getBitrate();

    /** {@return the effort, from 0 to 9} */
    @Input
    @Optional
    Property<Integer> getEffort();

    /** {@return the highest frequency to keep in hertz, or "full"} */
    @Input
    @Optional
    Property<Object> getBandwidth();

    /** {@return "mono", "stereo" or "none"} */
    @Input
    @Optional
    Property<String> getDownmix();

    /** {@return "all", "none", "source", "START:END" in frames or "START..END" in times} */
    @Input
    @Optional
    Property<String> getLoop();

    /** {@return whether to code a repeated bar once, at a cost in the decoder's memory} */
    @Input
    @Optional
    Property<Boolean> getRepeats();

    /** {@return whether SF2 and SF3 SoundFonts are encoded, to .lpsf} */
    @Input
    @Optional
    Property<Boolean> getFonts();

    /** {@return the most memory that repeats may cost a decoder, such as "8M"} */
    @Input
    @Optional
    Property<String> getHistory();

    /** {@return the newest format that the readers know; 1 refuses repeats} */
    @Input
    @Optional
    Property<Integer> getFormatVersion();

    /** {@return "all", "public" or "none"} */
    @Input
    @Optional
    Property<String> getMetadata();

    /** {@return the sample rate in hertz, or "source"} */
    @Input
    @Optional
    Property<Object> getRate();

    /** {@return the loudness in LUFS, such as -18, or "source"} */
    @Input
    @Optional
    Property<Object> getLoudness();

    /** {@return "BPM[,BEATS][@TIME]", "none" or "source"} */
    @Input
    @Optional
    Property<Object> getTempo();

    /** {@return the cues to add, each "TIME[=LABEL]"; "none" drops the source's own} */
    @Input
    ListProperty<String> getCues();
}
