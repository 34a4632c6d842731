package io.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/**
 * Prints how many items a second one client pushes, durably, into each of some builds. The builds take turns, so that
 * a slow spell of the machine falls on all alike.
 *
 * <p>The arguments are jars, and the names of loads if not all are wanted. Each ratio is to the last jar.
 */
public final class HttpThroughput {
    private static final int LAPS = Integer.getInteger("laps", 7);
    private static final Duration WARM_UP = Duration.ofSeconds(Integer.getInteger("warmUp", 20));

    private HttpThroughput() {}

    /** One build's session for one load, and the items a second of each lap. */
    private record Contender(Path jar, PackagedService service, String session, List<Double> rates) {
        double median() {
            return rates.stream().sorted().toList().get(rates.size() / 2);
        }
    }

    public static void main(String[] arguments) throws IOException {
        List<String> named =
                Stream.of(arguments).filter(word -> !word.endsWith(".jar")).toList();
        Map<Path, PackagedService> services = new LinkedHashMap<>();
        Path folder = Files.createTempDirectory("winnow");
        try {
            for (Path jar : Stream.of(arguments)
                    .filter(word -> word.endsWith(".jar"))
                    .map(Path::of)
                    .toList()) {
                services.put(
                        jar,
                        new PackagedService(folder.resolve("build-" + services.size()))
                                .jar(jar)
                                .heap("1g")
                                .optimised()
                                .launch());
            }
            services.values().forEach(PackagedService::awaitReady);
            for (String name : named.isEmpty() ? HttpLoad.NAMES : named) {
                compare(name, HttpLoad.named(name), services);
            }
        } finally {
            services.values().forEach(PackagedService::close);
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static void compare(String name, HttpLoad load, Map<Path, PackagedService> services) throws IOException {
        List<Contender> contenders = new ArrayList<>();
        for (var build : services.entrySet()) {
            var contender = new Contender(build.getKey(), build.getValue(), "/v1/sessions/" + name, new ArrayList<>());
            contender
                    .service()
                    .client()
                    .put(contender.session(), load.settings())
                    .ok();
            if (push(contender, load, load.bodies().get(0)) == HttpURLConnection.HTTP_OK) {
                contenders.add(contender);
                warmUp(contender, load);
            } else {
                System.out.printf("%-16s refused by %s%n", name, contender.jar());
            }
        }
        for (int lap = 0; lap < LAPS; lap++) {
            for (Contender contender : contenders) {
                contender.rates().add(lap(contender, load));
            }
        }
        for (Contender contender : contenders) {
            System.out.printf(
                    "%-16s %,10.0f items/s (%,.0f to %,.0f), ratio %.2f, %s%n",
                    name,
                    contender.median(),
                    Collections.min(contender.rates()),
                    Collections.max(contender.rates()),
                    contender.median() / contenders.get(contenders.size() - 1).median(),
                    contender.jar());
            contender.service().client().delete(contender.session()).ok();
        }
    }

    private static void warmUp(Contender contender, HttpLoad load) throws IOException {
        long start = System.nanoTime();
        while (System.nanoTime() - start < WARM_UP.toNanos()) {
            lap(contender, load);
        }
    }

    private static double lap(Contender contender, HttpLoad load) throws IOException {
        long start = System.nanoTime();
        for (byte[] body : load.bodies()) {
            assertThat(push(contender, load, body)).isEqualTo(HttpURLConnection.HTTP_OK);
        }
        return load.items() * 1e9 / (System.nanoTime() - start);
    }

    /** The old blocking client takes less of the processors from the service than HttpClient does. */
    private static int push(Contender contender, HttpLoad load, byte[] body) throws IOException {
        var request = (HttpURLConnection)
                contender.service().uri(contender.session() + "/items").toURL().openConnection();
        request.setDoOutput(true);
        request.setRequestProperty("Content-Type", load.contentType());
        request.setFixedLengthStreamingMode(body.length);
        try (OutputStream out = request.getOutputStream()) {
            out.write(body);
        }
        int status = request.getResponseCode();
        try (InputStream reply =
                status == HttpURLConnection.HTTP_OK ? request.getInputStream() : request.getErrorStream()) {
            reply.readAllBytes();
        }
        return status;
    }
}
