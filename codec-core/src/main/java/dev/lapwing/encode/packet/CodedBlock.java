package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.QuantisedSpectrum;
import java.util.List;

/** A block as it was written, with a spectrum for each axis: what the predictors' weights are trained on. */
public record CodedBlock(Block block, List<QuantisedSpectrum> spectra) {}
