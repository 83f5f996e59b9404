package dev.lapwing.cli.common;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 83.5}, {@code 1:23.5} or {@code 1:00:00} as seconds. */
public final class Seconds implements ITypeConverter<Double> {
    @Override
    public Double convert(String time) {
        if (!time.matches("\\d+(:[0-5]?\\d){0,2}(\\.\\d*)?|\\.\\d+")) {
            throw new TypeConversionException("'" + time + "' is not a time, such as 83.5 or 1:23.5");
        }
        double seconds = 0;
        for (String part : time.split(":", -1)) {
            seconds = 60 * seconds + Double.parseDouble(part);
        }
        return seconds;
    }
}
