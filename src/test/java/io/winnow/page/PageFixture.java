package io.winnow.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.PackagedService;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The packaged service and a browser for one class of tests. Each test starts with no session and no key. */
@Tag("browser")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PageFixture {
    static final String ADMIN_KEY = "the-admin-key-of-this-test";

    PackagedService service;
    Browser browser;

    /** The service's flags. */
    String[] flags() {
        return new String[0];
    }

    @BeforeAll
    void start(@TempDir Path folder) {
        service = new PackagedService(folder).flags(flags()).launch();
        browser = new Browser();
        service.awaitReady();
    }

    @AfterEach
    void consoleIsClean() throws Exception {
        browser.run("sessionStorage.clear(); localStorage.clear()");
        browser.leave();
        browser.emulate(1280, "light");
        var complaints = browser.complaints();
        for (JsonNode session : api("GET", "?limit=1000", "").get("sessions")) {
            api("DELETE", "/" + session.get("name").asString(), "");
        }
        assertThat(complaints).isEmpty();
    }

    @AfterAll
    void stop() {
        service.close();
        if (browser != null) {
            browser.close();
        }
    }

    void openHome() {
        browser.open(service.uri("/"));
    }

    void openSession(String name) {
        browser.open(service.uri("/#/sessions/" + name));
    }

    void openSummary(String name) {
        openSession(name + "/summary");
    }

    void createRetained(String name) throws Exception {
        api("PUT", "/" + name, "{\"retain\": true}");
    }

    /** Sends lines, or records, as a JSON array. */
    void push(String name, List<?> items) throws Exception {
        api("POST", "/" + name + "/items", JsonMapper.shared().writeValueAsString(items));
    }

    /** A call below /v1/sessions by another client, which must succeed. */
    JsonNode api(String method, String path, String body) throws Exception {
        var reply = service.call(method, "/v1/sessions" + path, body, "Authorization", "Bearer " + ADMIN_KEY);
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 299);
        return JsonMapper.shared().readTree(reply.body());
    }
}
