package dev.lapwing.vectors.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Sections 2 and 2.6: finds a stream's packets and its length, and goes on past damage. */
final class Container {
    final Header header;
    final List<Packet> packets = new ArrayList<>();
    /** In frames; {@link Header#UNKNOWN} if the stream is cut off. */
    long length = Header.UNKNOWN;

    boolean damaged;

    private final byte[] stream;
    private final Features features;
    private final Chunks chunks = new Chunks();
    private final Map<Long, Integer> packetStarts = new HashMap<>();
    /** Since the latest packet. */
    private OptionalInt firstSkipped = OptionalInt.empty();

    private long nextNumber;
    private int packetsEnd;
    private boolean sawLastPacket;
    private boolean sawTrailer;

    Container(byte[] stream, Features features) {
        this.stream = stream;
        this.features = features;
        Fields in = new Fields(stream, 0, stream.length);
        Optional<Header> first = Header.read(in);
        header = first.or(() -> Trailer.fromTheEnd(stream).map(Trailer::fields))
                .orElseThrow(() -> new RefusedException("neither a header nor a trailer"));
        if (first.isEmpty()) {
            damage("header from the trailer");
        }
        features.saw(header.length() == Header.UNKNOWN ? "length unknown" : "length known");
        features.saw(header.links() ? "links stated" : "no links stated");
        walk(first.isPresent() ? in.position() : 0);
    }

    private void walk(int start) {
        int position = start;
        while (position < stream.length && !sawTrailer) {
            Optional<StreamRecord> record = StreamRecord.at(stream, position, header.links());
            if (record.isPresent()) {
                take(record.get());
                position = record.get().end();
            } else {
                skip(position, "bytes skipped");
                position++;
            }
        }
        if (!sawTrailer) {
            endWithoutTrailer();
        } else if (position < stream.length) {
            damage("bytes after the trailer");
        }
    }

    private void take(StreamRecord record) {
        try {
            switch (record.kind()) {
                case StreamRecord.CHUNK -> chunk(record);
                case StreamRecord.TRAILER -> trailer(record);
                default -> packet(record);
            }
        } catch (Malformed e) {
            skip(record.start(), "record skipped");
        }
    }

    private void chunk(StreamRecord record) {
        if (!packets.isEmpty() && !sawLastPacket && firstSkipped.isEmpty()) {
            features.saw("chunk between packets");
            return;
        }
        features.saw("chunk " + chunks.check(record.body()));
        features.saw(sawLastPacket ? "late chunk" : "early chunk");
    }

    private void packet(StreamRecord record) {
        Packet packet = new Packet(record, header.packetFrames());
        Malformed.when(sawLastPacket || packet.number < nextNumber || packet.number > allowedAt(record.start()));
        long end = packet.number * header.packetFrames() + packet.frames;
        if (header.length() != Header.UNKNOWN) {
            Malformed.when(packet.last ? end != header.length() : end >= header.length());
        }
        if (packet.number > nextNumber) {
            damage("packet passed over");
        }
        packets.add(packet);
        firstSkipped = OptionalInt.empty();
        packetStarts.put(packet.number, record.start());
        packetsEnd = record.end();
        nextNumber = packet.number + 1;
        if (packet.last) {
            sawLastPacket = true;
            length = end;
        }
    }

    private void trailer(StreamRecord record) {
        Trailer trailer = Trailer.read(record);
        long frames = trailer.fields().length();
        long needed = header.packetsFor(frames);
        Header expected = header.length() == Header.UNKNOWN ? header.withLength(frames) : header;
        Malformed.when(!trailer.fields().equals(expected) || needed > allowedAt(record.start()));
        Malformed.when(sawLastPacket ? frames != length : frames > 0 ? needed <= nextNumber : nextNumber > 0);
        sawTrailer = true;
        length = frames;
        if (!sawLastPacket && frames > 0) {
            damage("length from the trailer");
        }
        if (!damaged && sawLastPacket && !offsetsHold(trailer, record.start())) {
            damage("false index");
        }
    }

    private boolean offsetsHold(Trailer trailer, int trailerStart) {
        int first = packetStarts.getOrDefault(0L, 0);
        for (int i = 1; i < trailer.index().size(); i++) {
            features.saw("index");
            if (packetStarts.getOrDefault((long) i << trailer.shift(), -1)
                    != first + trailer.index().get(i)) {
                return false;
            }
        }
        return trailer.packetBytes() == packetsEnd - first && trailer.lateBytes() == trailerStart - packetsEnd;
    }

    /** Rule 5. */
    private void endWithoutTrailer() {
        if (sawLastPacket) {
            damage("no trailer");
        } else if (header.length() != Header.UNKNOWN
                && header.packetsFor(header.length()) <= allowedAt(stream.length)
                && firstSkipped.isPresent()
                && !StreamRecord.isCutShort(stream, firstSkipped.getAsInt(), header.links())) {
            damage("length from the header");
            length = header.length();
        } else {
            damage("cut off");
        }
    }

    /** Rule 3. */
    private static long allowedAt(int offset) {
        return offset / 8 + 16L;
    }

    private void skip(int position, String kind) {
        damage(kind);
        firstSkipped = OptionalInt.of(firstSkipped.orElse(position));
    }

    private void damage(String kind) {
        damaged = true;
        features.saw(kind);
    }
}
