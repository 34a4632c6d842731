package io.winnow.bench;

import io.winnow.cli.digest.FileViews;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.core.model.DigestQuery;
import io.winnow.testing.RealData;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.TextStyle;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.springframework.util.FileSystemUtils;

/**
 * The processor time of a diff of two files, beside that of their two digests. It runs in one warm process, and so
 * leaves out the second start that two commands would pay.
 */
public final class DiffRatios {
    private static final int LAPS = 7;
    private static final int COPIES = 50;
    private static final DigestRequest REQUEST = new DigestRequest(DigestQuery.DEFAULT.k(), null, null, null);

    private DiffRatios() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("winnow");
        try {
            List<String> log = Files.readAllLines(RealData.require("loghub/Hadoop_2k.log"));
            compare(
                    "100,000 lines a side",
                    repeated(folder.resolve("a.log"), log.subList(0, 1000)),
                    repeated(folder.resolve("b.log"), log.subList(1000, 2000)));
            Path table = RealData.require("elec2.csv");
            compare("45,312 rows a side", table, table);
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static Path repeated(Path file, List<String> lines) throws IOException {
        return Files.writeString(
                file, String.join("", Collections.nCopies(2 * COPIES, String.join("\n", lines) + "\n")));
    }

    private static void compare(String name, Path before, Path after) {
        FileViews views =
                new FileViews(new InputOptions(), null, null, false, Progress.on(new PrintWriter(Writer.nullWriter())));
        double[] ratios = new double[LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            long digests = timeOf(() -> List.of(before, after)
                    .forEach(file -> REQUEST.render(views.digest(List.of(file)), ReplyFormat.PLAIN, heap -> {})));
            long diff = timeOf(
                    () -> views.diff(before, after).render(ReplyFormat.PLAIN, REQUEST, TextStyle.PLAIN, heap -> {}));
            ratios[lap] = (double) diff / digests;
        }
        Arrays.sort(ratios);
        System.out.printf(Locale.ROOT, "%s: diff / two digests %.2f%n", name, ratios[LAPS / 2]);
    }

    private static long timeOf(Runnable work) {
        var system = ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class);
        long start = system.getProcessCpuTime();
        work.run();
        return system.getProcessCpuTime() - start;
    }
}
