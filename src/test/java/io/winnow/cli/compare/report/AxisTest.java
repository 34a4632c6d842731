package io.winnow.cli.compare.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxisTest {
    @Test
    void ticksAreRoundNumbers() {
        assertThat(Axis.linear(DoubleStream.of(13, 96)).ticks()).containsExactly(20.0, 40.0, 60.0, 80.0);
        assertThat(Axis.logarithmic(DoubleStream.of(3, 18)).ticks()).containsExactly(1.0, 2.0, 5.0, 10.0, 20.0);
        assertThat(Axis.logarithmic(DoubleStream.of(5000)).ticks()).containsExactly(1.0, 10.0, 100.0, 1000.0);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "7, 7", "1e-12, 3e-12", "1.7328679, 1.7328680", "0, 1e15"})
    void anyRangeFitsAndHasTicks(double least, double most) {
        Axis axis = Axis.linear(DoubleStream.of(least, most));

        assertThat(axis.ticks()).hasSizeBetween(2, 7);
        assertThat(axis.place().applyAsDouble(least)).isStrictlyBetween(0.0, 1.0);
        assertThat(axis.place().applyAsDouble(most)).isStrictlyBetween(0.0, 1.0);
    }
}
