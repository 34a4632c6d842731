package io.winnow.helm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.DryRun;
import com.marcnuri.helm.Helm;
import com.sun.net.httpserver.HttpServer;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Dry runs against a stub of the API server, so that Helm never asks the developer's own cluster. */
@Tag("helm")
class InstallTest {
    private static final String KUBE_CONFIG = """
            apiVersion: v1
            kind: Config
            clusters: [{name: stub, cluster: {server: "http://127.0.0.1:%d"}}]
            contexts: [{name: stub, context: {cluster: stub}}]
            current-context: stub
            """;
    private static final String SECRETS_EXIST = """
            {"kind": "APIResourceList", "groupVersion": "v1",
             "resources": [{"name": "secrets", "kind": "Secret", "namespaced": true, "verbs": ["get"]}]}
            """;

    private static final String STATEFUL_SETS_EXIST = """
            {"kind": "APIResourceList", "groupVersion": "apps/v1",
             "resources": [{"name": "statefulsets", "kind": "StatefulSet", "namespaced": true, "verbs": ["get"]}]}
            """;

    private Secret installed;
    private HttpServer api;

    @BeforeEach
    void startApiServer() throws IOException {
        installed = Chart.render("{}").only(Secret.class);
        Map<String, String> replies = Map.of(
                "/api/v1",
                SECRETS_EXIST,
                "/api/v1/namespaces/shop/secrets/demo-winnow",
                Chart.YAML.asJson(installed),
                "/apis/apps/v1",
                STATEFUL_SETS_EXIST,
                "/apis/apps/v1/namespaces/shop/statefulsets/demo-winnow",
                Chart.YAML.asJson(Chart.render("persistence: {size: 3Gi}").only(StatefulSet.class)));
        api = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        api.createContext("/", exchange -> {
            try (exchange) {
                String reply = replies.getOrDefault(exchange.getRequestURI().getPath(), "");
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(reply.isEmpty() ? 404 : 200, 0);
                exchange.getResponseBody().write(reply.getBytes(UTF_8));
            }
        });
        api.start();
    }

    @AfterEach
    void stopApiServer() {
        api.stop(0);
    }

    @Test
    void notesSayHowToGetTheKey() {
        assertThat(dryRun(Chart.FOLDER)).contains("kubectl -n shop get secret demo-winnow");
    }

    @Test
    void anUpgradeKeepsTheGeneratedKeys(@TempDir Path folder) throws IOException {
        assertThat(dryRun(upgrading("secret.yaml", folder)))
                .contains(installed.getData().values());
        assertThat(Chart.render("{}").only(Secret.class).getData()).isNotEqualTo(installed.getData());
    }

    @Test
    void anUpgradeKeepsTheVolumesSizeAndSaysHowToGrowIt(@TempDir Path folder) throws IOException {
        assertThat(dryRun(upgrading("statefulset.yaml", folder)))
                .contains("storage: 3Gi", "patch pvc data-demo-winnow-0", "\"storage\":\"10Gi\"");
    }

    @Test
    void anUpgradeThatDropsTheVolumeIsToldWhatToDo(@TempDir Path folder) throws IOException {
        Path chart = upgrading("statefulset.yaml", folder);
        Path values = chart.resolve("values.yaml");
        Files.writeString(values, Files.readString(values).replace("enabled: true", "enabled: false"));

        assertThatThrownBy(() -> dryRun(chart)).hasMessageContaining("delete statefulset demo-winnow");
    }

    /** A dry run prints only the notes, so a copy's notes render a template as an upgrade would. */
    private static Path upgrading(String template, Path folder) throws IOException {
        Path chart = folder.resolve("winnow");
        FileSystemUtils.copyRecursively(Chart.FOLDER, chart);
        Path notes = chart.resolve("templates/NOTES.txt");
        Files.writeString(notes, """
                {{ $_ := set .Release "IsUpgrade" true }}
                {{ include "winnow/templates/%s" . }}
                """.formatted(template) + Files.readString(notes));
        return chart;
    }

    private String dryRun(Path chart) {
        return new Helm(chart)
                .install()
                .withName("demo")
                .withNamespace("shop")
                .withKubeConfigContents(KUBE_CONFIG.formatted(api.getAddress().getPort()))
                .clientOnly()
                .dryRun()
                .withDryRunOption(DryRun.SERVER)
                .call()
                .getOutput();
    }
}
