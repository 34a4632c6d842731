package io.winnow.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.http.security.Role;
import io.winnow.testing.ApiClient;
import io.winnow.testing.RawConnection;
import io.winnow.testing.Reply;
import io.winnow.testing.SharedService;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

class AccessTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.GUARDED;

    private final ApiClient api = SERVICE.client();

    @ParameterizedTest
    @CsvSource({
        "GET,    /v1/sessions,                    READ,  200",
        "GET,    /v1/sessions/@,                  READ,  200",
        "GET,    /v1/sessions/@/summary,          READ,  200",
        "GET,    /v1/sessions/@/digest,           READ,  200",
        "GET,    /v1/digest?sessions=@,           READ,  200",
        "GET,    /v1/summary?sessions=@,          READ,  200",
        "POST,   /v1/digest,                      READ,  200",
        "GET,    /v1/sessions/@/sample,           READ,  200",
        "GET,    /v1/sessions/@/events?limit=1,   READ,  200",
        "GET,    /v1/sessions/@/snapshot,         READ,  200",
        "GET,    /%761/sessions/@,                READ,  200",
        "POST,   /v1/sessions/@/score,            READ,  200",
        "GET,    /actuator/prometheus,            READ,  200",
        "GET,    /actuator/info,                  READ,  200",
        "POST,   /v1/sessions/@/items,            WRITE, 200",
        "POST,   /v1/sessions/@-created/items,    WRITE, 200",
        "PUT,    /v1/sessions/@-created,          ADMIN, 201",
        "PUT,    /v1/sessions/@-copy/snapshot,    ADMIN, 400",
        "DELETE, /v1/sessions/@,                  ADMIN, 204"
    })
    void eachRouteNeedsItsRole(String method, String route, Role needed, int granted) {
        String name = UUID.randomUUID().toString();
        as(Role.ADMIN).put("/v1/sessions/" + name, "").ok();
        String path = route.replace("@", name);
        byte[] body = (method.equals("POST") ? "[1]" : "").getBytes(UTF_8);

        Reply anonymous = api.send(method, path, body);
        anonymous.refused(401, "unauthorized", "Bearer");
        assertThat(anonymous.header("WWW-Authenticate")).isEqualTo("Bearer");
        for (Role role : Role.values()) {
            if (!role.includes(needed)) {
                as(role).send(method, path, body).refused(403, "forbidden", needed + " key");
            }
        }
        assertThat(as(needed).send(method, path, body).status()).isEqualTo(granted);
    }

    @Test
    void aStrongerKeyIncludesTheWeakerOnes() {
        as(Role.ADMIN).post("/v1/sessions/stronger/items", "[1]").ok();
        api.with("Authorization", "bearer  the-write-key")
                .get("/v1/sessions/stronger")
                .ok();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Bearer",
                "Bearer the-read-ke",
                "Bearer the-read-key2",
                "Bearer THE-READ-KEY",
                "the-read-key",
                "Basic the-read-key"
            })
    void aWrongKeyIsRefused(String header) {
        api.with("Authorization", header).get("/v1/sessions").refused(401, "unauthorized");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aKeyIsNeverRepeatedOrLogged(CapturedOutput log) throws IOException {
        for (String ending : List.of("x", "\u0001", "\u0085", "\rx")) {
            Reply reply = RawConnection.exchange(
                    api.base(), "GET /v1/sessions", "Authorization: Bearer the-read-key" + ending);
            assertThat(reply.status()).isIn(400, 401);
            assertThat(reply.text()).doesNotContain("the-read-key");
        }
        assertThat(log.getAll()).doesNotContain("the-read-key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/webjars/uplot/dist/uPlot.esm.js",
                "/swagger-ui/index.html",
                "/v3/api-docs/swagger-config",
                "/actuator/health",
                "/actuator/health/liveness",
                "/actuator/health/readiness"
            })
    void healthThePageAndTheDescriptionNeedNoKey(String path) {
        api.get(path).ok();
    }

    @Test
    void aServiceWithKeysAnswersToAnyHostName() throws IOException {
        RawConnection.exchange(
                        api.base(), "GET /v1/sessions", "Host: winnow.example", "Authorization: Bearer the-read-key")
                .ok();
    }

    @Test
    void onlyAnInvitedOriginMayCall() {
        Reply preflight = api.with("Origin", "https://app.example")
                .with("Access-Control-Request-Method", "POST")
                .with("Access-Control-Request-Headers", "authorization")
                .send("OPTIONS", "/v1/sessions/invited/items", new byte[0]);
        assertThat(preflight.ok().header("Access-Control-Allow-Headers")).isEqualTo("authorization");

        Reply push = as(Role.WRITE).with("Origin", "https://app.example").post("/v1/sessions/invited/items", "[1]");
        assertThat(push.ok().header("Access-Control-Allow-Origin")).isEqualTo("https://app.example");
        assertThat(api.with("Origin", "https://app.example").get("/v1/sessions").header("Access-Control-Allow-Origin"))
                .as("the page can read why it was refused")
                .isEqualTo("https://app.example");
        as(Role.WRITE)
                .with("Origin", "https://other.example")
                .post("/v1/sessions/invited/items", "[1]")
                .refused(403, "origin_not_allowed");
    }

    private ApiClient as(Role role) {
        return api.withKey("the-" + role + "-key");
    }
}
