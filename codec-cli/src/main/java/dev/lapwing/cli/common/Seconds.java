package dev.lapwing.cli.common;

import dev.lapwing.batch.text.Times;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 83.5}, {@code 1:23.5} or {@code 1:00:00} as seconds. */
public final class Seconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String time) {
        try {
            return Times.parse(time);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }
}
