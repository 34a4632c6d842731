package io.winnow.helm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.ReflectionUtils;
import org.yaml.snakeyaml.Yaml;

@Tag("helm")
class ChartTest {
    private static final String EVERYTHING = """
            replicaCount: 3
            image: {pullSecrets: [registry]}
            cluster:
              bootstrapServers: kafka-0:9092,kafka-1:9092
              itemsTopic: items
              deadLetterTopic: refused
              kafka: {security.protocol: SSL, max.request.size: 2000000, enable.metrics.push: false}
            persistence: {storageClass: fast}
            ingress: {enabled: true, host: winnow.example.com, className: nginx, tlsSecret: tls, annotations: {a: b}}
            podDisruptionBudget: {enabled: true}
            serviceMonitor: {enabled: true, labels: {release: prometheus}}
            prometheusRule: {enabled: true}
            dashboard: {enabled: true}
            extraEnv: [{name: WINNOW_AUTOCREATE, value: "false"}]
            extraVolumes: [{name: trust, secret: {secretName: trust}}]
            extraVolumeMounts: [{name: trust, mountPath: /trust}]
            podAnnotations: {a: b}
            podLabels: {team: data}
            nodeSelector: {disk: ssd}
            tolerations: [{key: spot, operator: Exists}]
            """;

    @ParameterizedTest
    @ValueSource(strings = {"{}", EVERYTHING})
    void passesStrictLint(String values, @TempDir Path copy) throws IOException {
        // This Helm's lint takes no values, so they become a copy's defaults.
        Path chart = copy.resolve("winnow");
        FileSystemUtils.copyRecursively(Chart.FOLDER, chart);
        Map<String, Object> defaults = new Yaml().load(Files.readString(chart.resolve("values.yaml")));
        new Yaml()
                .<Map<String, Object>>load(values)
                .forEach((key, value) -> defaults.merge(key, value, ChartTest::over));
        Files.writeString(chart.resolve("values.yaml"), new Yaml().dump(defaults));

        var result = new Helm(chart).lint().strict().call();

        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", EVERYTHING, "persistence: {enabled: false}"})
    void usesOnlyFieldsThatKubernetesKnows(String values) throws IOException {
        for (var object : Chart.render(values).objects()) {
            if (object instanceof GenericKubernetesResource) {
                assertThat(object.getApiVersion()).isEqualTo("monitoring.coreos.com/v1");
                assertNoUnknownFields(object.getMetadata());
            } else {
                assertNoUnknownFields(object);
            }
        }
    }

    @Test
    void defaultIsOneLockedDownReplicaWithAVolumeAndKeys() throws IOException {
        Chart chart = Chart.render("{}");
        var set = chart.only(StatefulSet.class).getSpec();

        assertThat(chart.kinds()).containsExactlyInAnyOrder("Secret", "Service", "StatefulSet");
        assertThat(set.getReplicas()).isOne();
        assertThat(set.getVolumeClaimTemplates()).hasSize(1);
        assertThat(set.getTemplate().getMetadata().getLabels())
                .containsAllEntriesOf(chart.only(Service.class).getSpec().getSelector());
        assertThat(set.getTemplate().getSpec().getSecurityContext().getRunAsNonRoot())
                .isTrue();
        assertThat(chart.container().getSecurityContext().getReadOnlyRootFilesystem())
                .isTrue();
        assertThat(chart.container().getVolumeMounts())
                .extracting(VolumeMount::getMountPath)
                .contains("/data", "/tmp");
        Map<String, String> environment = chart.environment("10.0.0.7");
        assertThat(environment.keySet()).noneMatch(name -> name.contains("CLUSTER"));
        assertThat(List.of("READ", "WRITE", "ADMIN"))
                .map(key -> environment.get("WINNOW_KEYS_" + key))
                .doesNotHaveDuplicates()
                .allMatch(key -> key.length() == 40);
    }

    @Test
    void eachReplicaOfAClusterAdvertisesItsOwnAddress() throws IOException {
        assertThat(Chart.render(EVERYTHING).environment("10.0.0.7"))
                .containsEntry("WINNOW_CLUSTER_ADVERTISEDURL", "http://10.0.0.7:8080")
                .containsEntry("WINNOW_CLUSTER_ID", "shop.demo-winnow")
                .containsEntry("WINNOW_CLUSTER_KAFKA_MAX_REQUEST_SIZE", "2000000")
                .containsEntry("WINNOW_CLUSTER_KAFKA_ENABLE_METRICS_PUSH", "false");
        assertThat(Chart.render("cluster: {bootstrapServers: 'kafka:9092', ipv6: true}")
                        .environment("fd00::7"))
                .containsEntry("WINNOW_CLUSTER_ADVERTISEDURL", "http://[fd00::7]:8080");
    }

    @Test
    void shipsTheRulesAndTheDashboardUnchanged() throws IOException {
        Chart chart = Chart.render(EVERYTHING);

        assertThat(chart.kinds()).contains("Ingress", "PodDisruptionBudget", "ServiceMonitor");
        assertThat(chart.only(ConfigMap.class).getData().get("winnow.json").strip())
                .isEqualTo(Files.readString(Chart.FOLDER.resolve("files/dashboard.json"))
                        .strip());
        var rules =
                (GenericKubernetesResource) chart.objects().get(chart.kinds().indexOf("PrometheusRule"));
        Object expected = new Yaml().load(Files.readString(Chart.FOLDER.resolve("files/rules.yaml")));
        assertThat(rules.getAdditionalProperties()).isEqualTo(Map.of("spec", expected));
    }

    @Test
    void anExistingSecretReplacesTheGeneratedOne() throws IOException {
        Chart chart = Chart.render("keys: {existingSecret: mine}");

        assertThat(chart.kinds()).doesNotContain("Secret");
        assertThat(chart.container().getEnv())
                .filteredOn(variable -> variable.getName().startsWith("WINNOW_KEYS_"))
                .extracting(
                        variable -> variable.getValueFrom().getSecretKeyRef().getName())
                .containsExactly("mine", "mine", "mine");
    }

    @Test
    void aStoppingPodServesUntilItsTrafficHasMoved() throws IOException {
        Chart chart = Chart.render("{}");
        List<String> pause =
                chart.container().getLifecycle().getPreStop().getExec().getCommand();
        var pod = chart.only(StatefulSet.class).getSpec().getTemplate().getSpec();

        assertThat(pause).containsExactly("sleep", "10");
        assertThat(pod.getTerminationGracePeriodSeconds()).isGreaterThan(10 + 25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {enabled: false}            | admin      |
            {enabled: true}             | read admin | read
            {enabled: true, key: admin} | admin      | admin
            """)
    void theKeyThatPrometheusNeedsIsNotOptional(String monitor, String required, String scraped) throws IOException {
        Chart chart = Chart.render("{keys: {existingSecret: mine}, serviceMonitor: " + monitor + "}");

        assertThat(chart.container().getEnv())
                .filteredOn(variable -> variable.getName().startsWith("WINNOW_KEYS_"))
                .map(variable -> variable.getValueFrom().getSecretKeyRef())
                .filteredOn(reference -> !reference.getOptional())
                .map(SecretKeySelector::getKey)
                .containsExactly(required.split(" "));
        if (scraped != null) {
            String credentials = chart.only(GenericKubernetesResource.class)
                    .get("spec", "endpoints", 0, "authorization", "credentials", "key");
            assertThat(credentials).isEqualTo(scraped);
        }
    }

    @Test
    void theIngressTakesBodiesAsLargeAsTheServiceDoes() throws IOException {
        assertThat(Chart.render(EVERYTHING).only(Ingress.class).getMetadata().getAnnotations())
                .containsEntry("nginx.ingress.kubernetes.io/proxy-body-size", "64m")
                .containsEntry("a", "b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicaCount: 2                  | More than one replica needs Kafka
            cluster: {itemsTopic: items}     | cluster.itemsTopic needs Kafka
            ingress: {enabled: true}         | An Ingress needs ingress.host
            replicas: 2                      | replicas
            persistence: {size: plenty}      | size
            persistence: {size: 10K}         | size
            persistence: {size: 1.2.3Gi}     | size
            resources: {limits: {memory: 2GB}}             | memory
            ingress: {host: "https://a.example"}           | host
            keys: {existingSecret: My_Keys}                | existingSecret
            podLabels: {team: two words}                   | team
            serviceMonitor: {interval: 30 seconds}         | interval
            extraEnv: [{name: A, value: false}]            | value
            extraEnv: [{name: SERVER_PORT, value: "9090"}] | service.port
            """)
    void refusesValuesThatCannotWork(String values, String complaint) {
        assertThatThrownBy(() -> Chart.render(values)).hasMessageContaining(complaint);
    }

    @Test
    void everyReleaseGetsAValidNameOfItsOwn() throws IOException {
        List<String> names = new ArrayList<>();
        for (String release :
                List.of("logs-prod", "logs.prod", "1logs", "123", "winnow.a", "9" + "a.".repeat(25) + "z")) {
            names.add(Chart.render(release, "{}")
                    .only(Service.class)
                    .getMetadata()
                    .getName());
        }
        assertThat(names)
                .startsWith("logs-prod-winnow")
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[a-z][-a-z0-9]{0,50}[a-z0-9]"));
    }

    @Test
    void whatTheChartAlsoSetsIsReplacedAndNotDoubled() throws IOException {
        Chart chart = Chart.render("""
                extraEnv: [{name: SERVER_ADDRESS, value: "::"}]
                extraVolumes: [{name: tmp, emptyDir: {medium: Memory}}, {name: scratch, emptyDir: {}}]
                extraVolumeMounts: [{name: scratch, mountPath: /tmp}]
                podLabels: {app.kubernetes.io/version: mine, app.kubernetes.io/name: mine}
                """);
        var pod = chart.only(StatefulSet.class).getSpec().getTemplate();

        assertThat(chart.container().getEnv()).extracting("name").doesNotHaveDuplicates();
        assertThat(chart.environment("10.0.0.7")).containsEntry("SERVER_ADDRESS", "::");
        assertThat(pod.getSpec().getVolumes()).extracting("emptyDir.medium").containsExactly("Memory", null);
        assertThat(chart.container().getVolumeMounts()).extracting("name").containsExactly("data", "scratch");
        assertThat(pod.getMetadata().getLabels())
                .containsEntry("app.kubernetes.io/version", "mine")
                .containsEntry("app.kubernetes.io/name", "winnow");
    }

    private static Object over(Object defaults, Object value) {
        if (defaults instanceof Map<?, ?> base && value instanceof Map<?, ?> changes) {
            var merged = new HashMap<Object, Object>(base);
            merged.putAll(changes);
            return merged;
        }
        return value;
    }

    /** The model keeps a misspelt field in {@code additionalProperties}, at any depth, and does not complain. */
    private static void assertNoUnknownFields(Object value) {
        if (value instanceof List<?> list) {
            list.forEach(ChartTest::assertNoUnknownFields);
        } else if (value instanceof KubernetesResource) {
            ReflectionUtils.doWithFields(value.getClass(), field -> {
                field.setAccessible(true);
                if (field.getName().equals("additionalProperties")) {
                    assertThat((Map<?, ?>) field.get(value))
                            .as(value.getClass().getSimpleName())
                            .isNullOrEmpty();
                } else {
                    assertNoUnknownFields(field.get(value));
                }
            });
        }
    }
}
