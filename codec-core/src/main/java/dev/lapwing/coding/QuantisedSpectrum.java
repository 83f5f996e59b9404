package dev.lapwing.coding;

/** What the bitstream says of one channel in one block. The coding tools fill it in turn. */
public final class QuantisedSpectrum {
    /** The bands that sound; those above are silent and have none of the values below. */
    public int activeBands;

    /** By band: the index of the quantiser's step. */
    public final int[] steps = new int[Bands.MOST];

    /** By band: whether its levels are coded. If not, they are all zero. */
    public final boolean[] coded = new boolean[Bands.MOST];

    /** By band: how many of its levels are not zero. */
    public final int[] sounding = new int[Bands.MOST];

    /** By band: how loud the noise is that stands in for levels of zero. */
    public final int[] fills = new int[Bands.MOST];

    /** By coefficient of a coded band: its value in steps. */
    public final short[] levels;

    public QuantisedSpectrum(int size) {
        levels = new short[size];
    }

    /** Works out {@link #sounding} from the levels, as an encoder must once it has chosen them. */
    public void countSounding(Block block) {
        for (int band = 0; band < activeBands; band++) {
            int count = 0;
            for (int k = block.edge(band), end = coded[band] ? block.edge(band + 1) : 0; k < end; k++) {
                count += -(levels[k] & 0xFFFF) >>> 31;
            }
            sounding[band] = count;
        }
    }
}
