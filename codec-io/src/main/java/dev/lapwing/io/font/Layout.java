package dev.lapwing.io.font;

import dev.lapwing.font.Directory;
import dev.lapwing.font.MalformedFontException;
import dev.lapwing.font.SampleHeader;
import dev.lapwing.font.Tables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Divides a font's audio into tracks, and those into streams of one track or a stereo pair. */
final class Layout {
    private static final int FIRST_COMPRESSED_VERSION = 300;
    private static final int PLAIN_VERSION = 204;

    private final SoundFont font;
    private final List<SampleHeader> samples;
    private final List<Track> tracks = new ArrayList<>();
    private final Map<Integer, Track> trackOfSample = new HashMap<>();
    private final Map<Track, Track> partners = new HashMap<>();
    private final List<List<Track>> streams = new ArrayList<>();

    Layout(SoundFont font) throws IOException {
        this.font = font;
        samples = font.tables().samples();
        findTracks();
        PlayedLoops.find(font.tables().instruments(), (sample, startShift, endShift) -> {
            Track track = trackOfSample.get(sample);
            if (track != null) {
                PlayedLoops.clip(track.place(samples.get(sample)), startShift, endShift)
                        .ifPresent(track.loops::add);
            }
        });
        pairByLink();
        pairByName();
        for (Track track : tracks) {
            Track partner = partners.get(track);
            if (partner == null) {
                streams.add(List.of(track));
            } else if (track.first.start() < partner.first.start()) {
                streams.add(List.of(track, partner));
            }
        }
    }

    List<List<Track>> streams() {
        return streams;
    }

    /** Returns the directory, given the coded streams. */
    Directory directory(List<byte[]> coded) {
        List<Directory.Entry> entries = new ArrayList<>();
        Map<Track, Integer> numbers = new HashMap<>();
        for (int i = 0; i < streams.size(); i++) {
            List<Track> stream = streams.get(i);
            entries.add(new Directory.Entry(stream.size(), (int) stream.get(0).frames(), coded.get(i).length));
            stream.forEach(track -> numbers.put(track, numbers.size()));
        }
        List<Integer> numberOfSample = new ArrayList<>();
        List<SampleHeader> placed = new ArrayList<>();
        for (int i = 0; i < samples.size(); i++) {
            Track track = trackOfSample.get(i);
            numberOfSample.add(numbers.getOrDefault(track, Directory.NO_TRACK));
            placed.add(track == null ? samples.get(i) : track.place(samples.get(i)));
        }
        Tables tables = font.tables().withSamples(placed);
        boolean wasCompressed = tables.version() >= FIRST_COMPRESSED_VERSION;
        return new Directory(
                font.bits(), entries, numberOfSample, wasCompressed ? tables.withVersion(PLAIN_VERSION) : tables);
    }

    private void findTracks() throws IOException {
        for (SampleHeader sample : samples) {
            long limit = sample.is(SampleHeader.VORBIS) ? font.bytes() : font.frames();
            if (hasAudio(sample) && (sample.start() > sample.end() || sample.end() > limit)) {
                throw new MalformedFontException("the sample \"" + sample.name() + "\" lies outside its audio");
            }
        }
        List<Integer> inOrder = IntStream.range(0, samples.size())
                .filter(i -> hasAudio(samples.get(i)))
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> samples.get(i).is(SampleHeader.VORBIS))
                        .thenComparing(i -> samples.get(i).start()))
                .toList();
        Track track = null;
        long framesBefore = 0;
        for (int index : inOrder) {
            if (track == null || !track.absorbs(samples.get(index))) {
                framesBefore += track == null ? 0 : track.frames() + Tables.GAP_FRAMES;
                track = new Track(font, samples.get(index));
                tracks.add(track);
            }
            Directory.checkAudio(framesBefore + track.frames() + Tables.GAP_FRAMES, font.bits());
            trackOfSample.put(index, track);
        }
        tracks.removeIf(empty -> empty.frames() == 0);
        trackOfSample.values().removeIf(empty -> empty.frames() == 0);
    }

    private static boolean hasAudio(SampleHeader sample) {
        return !sample.is(SampleHeader.ROM) && sample.start() != sample.end();
    }

    private void pairByLink() {
        for (int i = 0; i < samples.size(); i++) {
            SampleHeader sample = samples.get(i);
            Track left = trackOfSample.get(i);
            Track right = trackOfSample.get(sample.link());
            if (left != null && right != null && sample.is(SampleHeader.LEFT)) {
                SampleHeader other = samples.get(sample.link());
                if (other.is(SampleHeader.RIGHT) && other.link() == i) {
                    pair(left, right);
                }
            }
        }
    }

    /** Many fonts have lost their links. There, two sides have the same length, and names that differ by L and R. */
    private void pairByName() {
        Map<List<Object>, Track> waiting = new HashMap<>();
        for (Track track : tracks) {
            if (!partners.containsKey(track)) {
                String name = track.first.name().toLowerCase(Locale.ROOT).replaceAll("left|right|[lr]", "");
                List<Object> key = List.of(name, track.frames(), track.first.rate());
                Track other = waiting.remove(key);
                if (other == null
                        || (other.first.name().equals(track.first.name())
                                && other.first.type() == track.first.type())) {
                    waiting.put(key, track);
                } else {
                    pair(other, track);
                }
            }
        }
    }

    private void pair(Track one, Track other) {
        if (one.first.start() != other.first.start()
                && !partners.containsKey(one)
                && !partners.containsKey(other)
                && one.frames() == other.frames()
                && one.frames() <= Directory.MOST_PAIR_FRAMES
                && one.first.rate() == other.first.rate()) {
            partners.put(one, other);
            partners.put(other, one);
        }
    }
}
