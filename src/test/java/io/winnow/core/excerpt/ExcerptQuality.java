package io.winnow.core.excerpt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Scores the excerpt on builds whose cause people marked. The argument is a folder with one folder for each project.
 * With {@code --fit} after it, weights.txt is first fitted again, on the projects that are not held out.
 */
public final class ExcerptQuality {
    private static final Path WEIGHTS = Path.of("src/main/resources/io/winnow/core/excerpt/weights.txt");
    private static final int HEADING_BYTES = 70;

    private ExcerptQuality() {}

    public static void main(String[] arguments) throws IOException {
        List<MarkedBuild> builds = MarkedBuild.under(Path.of(arguments[0]));
        Map<MarkedBuild, Intake> read = new IdentityHashMap<>();
        builds.forEach(build -> read.put(build, build.read(false)));
        BuildWorth worth = List.of(arguments).contains("--fit") ? fit(builds, read) : BuildWorth.FITTED;
        Map<String, List<Choice>> choices = new TreeMap<>();
        Map<String, List<MarkedBuild>> groups = builds.stream().collect(Collectors.groupingBy(ExcerptQuality::group));
        groups.forEach((group, members) -> choices.put(
                group,
                members.stream()
                        .map(build -> new Choice(read.get(build), worth))
                        .toList()));
        choices.forEach((group, made) -> print(group, groups.get(group), made));
        List<MarkedBuild> paired =
                builds.stream().filter(build -> Files.exists(build.passing())).toList();
        print(
                "given the run that passed",
                paired,
                paired.stream()
                        .map(build -> new Choice(build.read(true), worth))
                        .toList());
    }

    private static String group(MarkedBuild build) {
        return Files.exists(build.passing())
                ? "fitted, with a run that passed"
                : build.isHeldOut() ? "held out" : "fitted";
    }

    private static BuildWorth fit(List<MarkedBuild> builds, Map<MarkedBuild, Intake> read) throws IOException {
        List<String> weights = Fit.weights(builds.stream()
                .filter(build -> !group(build).equals("held out"))
                .map(build -> Fit.rows(build, read.get(build).sieve.lines()))
                .filter(rows -> !rows.isEmpty())
                .toList());
        List<String> file = new ArrayList<>(weights);
        file.add(0, "// Written by ExcerptQuality --fit. They add up to the log-odds that a line is in the cause.");
        Files.write(WEIGHTS, file);
        return new BuildWorth(weights);
    }

    private static void print(String group, List<MarkedBuild> builds, List<Choice> choices) {
        System.out.printf(Locale.ROOT, "%-32s %3d builds", group, builds.size());
        for (int budget : new int[] {4000, 1500}) {
            double sum = 0;
            for (int i = 0; i < builds.size(); i++) {
                sum += builds.get(i)
                        .score(choices.get(i).within(budget - HEADING_BYTES).text(), budget);
            }
            System.out.printf(Locale.ROOT, "  %.3f in %d bytes", sum / builds.size(), budget);
        }
        System.out.println();
    }
}
