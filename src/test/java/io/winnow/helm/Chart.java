package io.winnow.helm;

import static org.assertj.core.api.Assertions.assertThat;

import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The chart as real Helm renders it, in Kubernetes' own model. */
record Chart(List<HasMetadata> objects) {
    static final Path FOLDER = Path.of("helm", "winnow");
    static final KubernetesSerialization YAML = new KubernetesSerialization();

    /** Renders the release {@code demo} in the namespace {@code shop} with the given values file. */
    static Chart render(String values) throws IOException {
        return render("demo", values);
    }

    static Chart render(String release, String values) throws IOException {
        Path file = Files.writeString(Files.createTempFile("values", ".yaml"), values);
        try {
            String manifest = new Helm(FOLDER)
                    .template()
                    .withName(release)
                    .withNamespace("shop")
                    .withValuesFile(file)
                    .call();
            return new Chart(Stream.of(manifest.split("(?m)^---$"))
                    .filter(document -> !document.isBlank())
                    .map(YAML::<HasMetadata>unmarshal)
                    .toList());
        } finally {
            Files.delete(file);
        }
    }

    List<String> kinds() {
        return objects.stream().map(HasMetadata::getKind).toList();
    }

    <T> T only(Class<T> type) {
        List<T> found =
                objects.stream().filter(type::isInstance).map(type::cast).toList();
        assertThat(found).hasSize(1);
        return found.get(0);
    }

    Container container() {
        return only(StatefulSet.class)
                .getSpec()
                .getTemplate()
                .getSpec()
                .getContainers()
                .get(0);
    }

    /** The container's environment as the kubelet would fill it in for a pod at the given address. */
    Map<String, String> environment(String podIp) {
        Map<String, String> environment = new LinkedHashMap<>();
        for (var variable : container().getEnv()) {
            String value = variable.getValue();
            if (value != null) {
                for (var earlier : environment.entrySet()) {
                    value = value.replace("$(" + earlier.getKey() + ")", earlier.getValue());
                }
            } else if (variable.getValueFrom().getFieldRef() != null) {
                assertThat(variable.getValueFrom().getFieldRef().getFieldPath()).isEqualTo("status.podIP");
                value = podIp;
            } else {
                var reference = variable.getValueFrom().getSecretKeyRef();
                Secret secret = only(Secret.class);
                assertThat(reference.getName()).isEqualTo(secret.getMetadata().getName());
                byte[] bytes = Base64.getDecoder().decode(secret.getData().get(reference.getKey()));
                value = new String(bytes, StandardCharsets.UTF_8);
            }
            environment.put(variable.getName(), value);
        }
        return environment;
    }
}
