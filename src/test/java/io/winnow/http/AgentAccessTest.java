package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.mcp.Agent;
import io.winnow.testing.ApiClient;
import io.winnow.testing.SharedService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** /mcp is guarded as the other routes are. */
class AgentAccessTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.GUARDED;

    private static final String PING = "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"ping\"}";

    private final ApiClient reader = SERVICE.client().withKey("the-read-key");

    @Test
    void readingNeedsTheReadKeyAndPushingTheWriteKey() {
        String push = "push {'session':'by-agent','items':'ERROR disk full'}";
        SERVICE.client().post("/mcp", PING).refused(401, "unauthorized");

        assertThat(Agent.at(reader).mistake(push)).contains("write key");
        reader.get("/v1/sessions/by-agent").refused(404, "session_not_found");

        Agent.at(SERVICE.client().withKey("the-write-key")).call(push);
        assertThat(Agent.at(reader).call("digest {'session':'by-agent'}").view())
                .contains("disk full");
    }

    @Test
    void onlyInvitedPagesMayCall() {
        reader.with("Origin", "https://other.example").post("/mcp", PING).refused(403, "origin_not_allowed");
        reader.with("Origin", "https://app.example").post("/mcp", PING).ok();
    }

    @Test
    void bodiesKeepToTheLimits() {
        reader.post("/mcp", PING + " ".repeat(3 << 20)).refused(413, "body_too_large");
        reader.post("/mcp", "[" + "0,".repeat(100_000) + "0]").refused(507, "batch_over_budget");
    }

    @Test
    void answersAsAServerWithoutSessionsOrStreamsShould() {
        assertThat(reader.post("/mcp", PING).ok().headers().firstValue("Mcp-Session-Id"))
                .isEmpty();
        assertThat(reader.post("/mcp", PING.replace("\"id\": 1,", "")).status()).isEqualTo(202);
        assertThat(reader.get("/mcp").status()).isEqualTo(405);
        assertThat(reader.post("/mcp", "{").status()).isEqualTo(400);
        reader.with("MCP-Protocol-Version", "2099-01-01").post("/mcp", PING).refused(400, "bad_request", "2025-11-25");
    }
}
