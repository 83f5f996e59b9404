package dev.lapwing.font;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The presets of a font, or its instruments: four tables, of headers, their zones, and the zones' modulators and generators. */
public final class Zones {
    /** The generator that names a preset zone's instrument. */
    public static final int INSTRUMENT = 41;

    /** The generator that names an instrument zone's sample. */
    public static final int SAMPLE = 53;

    /** A bag is a zone: the index of its first generator, and that of its first modulator. */
    private static final int FIRST_GENERATOR = 0;

    private static final int FIRST_MODULATOR = 2;

    private final Table headers;
    private final Table bags;
    private final Table modulators;
    private final Table generators;
    private final int firstBag;
    private final int reference;

    /** Takes the four tables, the place of a header's index into the bags, and the generator that says what is played. */
    Zones(List<Table> tables, int firstBag, int reference) {
        headers = tables.get(0);
        bags = tables.get(1);
        modulators = tables.get(2);
        generators = tables.get(3);
        this.firstBag = firstBag;
        this.reference = reference;
    }

    /** Returns the number of presets or instruments. The last header only ends the one before it. */
    public int count() {
        return headers.rows() - 1;
    }

    public int firstZone(int owner) {
        return headers.word(owner, firstBag);
    }

    /** Returns a zone's generators: the signed amount of each. */
    public Map<Integer, Short> generators(int zone) {
        Map<Integer, Short> amounts = new HashMap<>();
        for (int row = bags.word(zone, FIRST_GENERATOR); row < bags.word(zone + 1, FIRST_GENERATOR); row++) {
            amounts.put(generators.word(row, 0), (short) generators.word(row, 2));
        }
        return amounts;
    }

    /** Returns the instruments that some presets play, or the samples that some instruments play. */
    BitSet playedBy(BitSet owners) {
        BitSet played = new BitSet();
        for (int owner = owners.nextSetBit(0); owner >= 0; owner = owners.nextSetBit(owner + 1)) {
            for (int zone = firstZone(owner); zone < firstZone(owner + 1); zone++) {
                int row = bags.word(zone + 1, FIRST_GENERATOR) - 1;
                while (row >= bags.word(zone, FIRST_GENERATOR) && generators.word(row, 0) != reference) {
                    row--;
                }
                if (row >= bags.word(zone, FIRST_GENERATOR)) {
                    played.set(generators.word(row, 2));
                }
            }
        }
        return played;
    }

    private BitSet all() {
        BitSet all = new BitSet();
        all.set(0, count());
        return all;
    }

    /** Checks every index, given how many things there are to play. */
    void check(int targets, String target) throws MalformedFontException {
        headers.checkIndex(firstBag, bags.rows() - 1);
        bags.checkIndex(FIRST_GENERATOR, generators.rows());
        bags.checkIndex(FIRST_MODULATOR, modulators.rows());
        int needed = playedBy(all()).length();
        if (needed > targets) {
            throw new MalformedFontException("a zone plays " + target + " " + (needed - 1) + ", which does not exist");
        }
    }

    /** Returns the four tables with only some owners. */
    List<Table> only(BitSet owners) {
        Table.Builder keptHeaders = headers.builder();
        Table.Builder keptBags = bags.builder();
        Table.Builder keptModulators = modulators.builder();
        Table.Builder keptGenerators = generators.builder();
        for (int owner = owners.nextSetBit(0); owner >= 0; owner = owners.nextSetBit(owner + 1)) {
            keptHeaders.copy(owner, owner + 1).setWord(firstBag, keptBags.rows());
            for (int zone = firstZone(owner); zone < firstZone(owner + 1); zone++) {
                addBag(keptBags, keptGenerators, keptModulators);
                keptGenerators.copy(bags.word(zone, FIRST_GENERATOR), bags.word(zone + 1, FIRST_GENERATOR));
                keptModulators.copy(bags.word(zone, FIRST_MODULATOR), bags.word(zone + 1, FIRST_MODULATOR));
            }
        }
        keptHeaders.addEmpty().setWord(firstBag, keptBags.rows());
        addBag(keptBags, keptGenerators, keptModulators);
        List<Table> kept = new ArrayList<>();
        kept.add(keptHeaders.build());
        kept.add(keptBags.build());
        kept.add(keptModulators.addEmpty().build());
        kept.add(keptGenerators.addEmpty().build());
        return kept;
    }

    private static void addBag(Table.Builder bags, Table.Builder generators, Table.Builder modulators) {
        bags.addEmpty().setWord(FIRST_GENERATOR, generators.rows()).setWord(FIRST_MODULATOR, modulators.rows());
    }
}
