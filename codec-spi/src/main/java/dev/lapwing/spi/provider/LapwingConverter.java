package dev.lapwing.spi.provider;

import static dev.lapwing.spi.LapwingSound.ENCODING;
import static javax.sound.sampled.AudioFormat.Encoding.ALAW;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_FLOAT;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_UNSIGNED;
import static javax.sound.sampled.AudioFormat.Encoding.ULAW;
import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import dev.lapwing.spi.stream.PcmFormats;
import dev.lapwing.spi.stream.SoundReading;
import dev.lapwing.spi.stream.SoundWriting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.spi.FormatConversionProvider;
import org.jspecify.annotations.Nullable;

/** Converts to and from Lapwing's encoding. It claims no other pair, since the first provider to say yes is used. */
public final class LapwingConverter extends FormatConversionProvider {
    @Override
    public AudioFormat.Encoding[] getSourceEncodings() {
        return new AudioFormat.Encoding[] {ENCODING, PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT, ULAW, ALAW};
    }

    @Override
    public AudioFormat.Encoding[] getTargetEncodings() {
        return new AudioFormat.Encoding[] {ENCODING, PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT};
    }

    @Override
    public AudioFormat.Encoding[] getTargetEncodings(AudioFormat source) {
        if (source.getEncoding().equals(ENCODING)) {
            return new AudioFormat.Encoding[] {PCM_SIGNED, PCM_UNSIGNED, PCM_FLOAT};
        }
        return SoundWriting.accepts(source) ? new AudioFormat.Encoding[] {ENCODING} : new AudioFormat.Encoding[0];
    }

    /** Lists the formats, with the default first. */
    @Override
    public AudioFormat[] getTargetFormats(AudioFormat.Encoding target, AudioFormat source) {
        if (!isConversionSupported(target, source)) {
            return new AudioFormat[0];
        }
        if (target.equals(ENCODING)) {
            return new AudioFormat[] {SoundWriting.formatFor(source, Map.of())};
        }
        List<AudioFormat> formats = new ArrayList<>();
        for (int bits : target.equals(PCM_FLOAT) ? new int[] {32} : new int[] {16, 24, 32, 8}) {
            formats.add(PcmFormats.format(target, source.getSampleRate(), bits, source.getChannels(), false));
            formats.add(PcmFormats.format(target, source.getSampleRate(), bits, source.getChannels(), true));
        }
        return formats.toArray(new AudioFormat[0]);
    }

    @Override
    public boolean isConversionSupported(AudioFormat target, AudioFormat source) {
        return offerFor(target, source) != null;
    }

    @Override
    public AudioInputStream getAudioInputStream(AudioFormat.Encoding target, AudioInputStream source) {
        AudioFormat[] offers = getTargetFormats(target, source.getFormat());
        if (offers.length == 0) {
            throw new IllegalArgumentException("cannot convert " + source.getFormat() + " to " + target);
        }
        return getAudioInputStream(offers[0], source);
    }

    @Override
    public AudioInputStream getAudioInputStream(AudioFormat target, AudioInputStream source) {
        AudioFormat offer = offerFor(target, source.getFormat());
        if (offer == null) {
            throw new IllegalArgumentException("cannot convert " + source.getFormat() + " to " + target);
        }
        return target.getEncoding().equals(ENCODING)
                ? SoundWriting.convert(source, target)
                : SoundReading.convert(source, offer);
    }

    /** Returns the first format that suits, with what the source leaves open filled in from the request. */
    private @Nullable AudioFormat offerFor(AudioFormat request, AudioFormat source) {
        for (AudioFormat offer : getTargetFormats(request.getEncoding(), source)) {
            boolean encoded = offer.getEncoding().equals(ENCODING);
            if (agree(offer.getSampleRate(), request.getSampleRate())
                    && agree(offer.getChannels(), request.getChannels())
                    && (encoded || laysOutAlike(offer, request))) {
                float rate = Math.max(offer.getSampleRate(), request.getSampleRate());
                int channels = Math.max(offer.getChannels(), request.getChannels());
                int bits = offer.getSampleSizeInBits();
                return encoded
                        ? offer
                        : PcmFormats.format(offer.getEncoding(), rate, bits, channels, offer.isBigEndian());
            }
        }
        return null;
    }

    private static boolean laysOutAlike(AudioFormat offer, AudioFormat request) {
        return agree(offer.getSampleSizeInBits(), request.getSampleSizeInBits())
                && agree(offer.getFrameSize(), request.getFrameSize())
                && offer.isBigEndian() == request.isBigEndian();
    }

    private static boolean agree(float one, float other) {
        return one == other || one == NOT_SPECIFIED || other == NOT_SPECIFIED;
    }
}
