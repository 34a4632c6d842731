package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.mcp.Agent;
import io.winnow.mcp.Agent.Said;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The tools at /mcp. */
interface AgentContract extends Contract {
    private String sessionOf(String name, boolean hasOutage) {
        api().put("/v1/sessions/" + name, "{\"retain\": true}").ok();
        api().post("/v1/sessions/" + name + "/items", Agent.log(hasOutage)).ok();
        return name;
    }

    @Test
    default void everyToolAndTheFirstCallThatItNamesFindTheOutage() {
        String fleet = UUID.randomUUID().toString();
        String good = sessionOf(fleet + "-good", false);
        String bad = sessionOf(fleet + "-bad", true);

        for (String call : List.of(
                "excerpt {'session':'BAD','baseline':'GOOD'}",
                "digest {'session':'BAD'}",
                "digest {'session':'" + fleet + "-*','match':'bank'}",
                "diff {'before':'GOOD','after':'BAD'}",
                "diff {'session':'BAD','last':500}",
                "show {'session':'BAD','from':1500}",
                "select {'session':'BAD','query':'refused payments'}")) {
            List<Said> results =
                    Agent.at(api()).explore(call.replace("BAD", bad).replace("GOOD", good), 1);
            assertThat(results.subList(0, 2))
                    .as(call)
                    .allSatisfy(said -> assertThat(said.view()).contains("refused by the bank"));
        }
    }

    @Test
    default void anAgentPushesAndPagesThroughTheSessions() {
        Agent agent = Agent.at(api());
        String fleet = UUID.randomUUID().toString();
        for (int i = 0; i < 8; i++) {
            String push = "push {'session':'%s-%d','items':%s,'idempotencyKey':'once'}"
                    .formatted(
                            fleet, i, i % 2 == 0 ? "'ERROR disk full\\nINFO fine'" : "['ERROR disk full','INFO fine']");
            assertThat(agent.call(push).view()).isEqualTo("Added 2 items, up to 2.\n");
            assertThat(agent.call(agent.call(push).calls().get(0)).view()).contains("2 lines", "disk full");
        }

        Said first = agent.call("sessions {'after':'" + fleet + "','maxBytes':600}");
        Said second = agent.call(first.calls().get(0));

        assertThat(first.view()).doesNotContain(fleet + "-7");
        assertThat((first.view() + second.view()).lines().limit(8))
                .doesNotHaveDuplicates()
                .hasSize(8)
                .allMatch(row -> row.matches(fleet + "-\\d: 2 lines, 1 error, .*"));
    }

    @Test
    default void aRangeSaysWhatTheSessionDoesNotHold() {
        String name = Contract.nameOf(unused());
        api().post("/v1/sessions/" + name + "/items", Agent.log(true).repeat(4)).ok();

        assertThat(Agent.at(api())
                        .call("show {'session':'" + name + "','from':1,'to':200}")
                        .view())
                .contains("retain");
        assertThat(Agent.at(api()).mistake("show {'session':'" + name + "','from':8001}"))
                .contains("has 1 to 8000");
    }

    @Test
    default void anAgentsMistakeIsAResultThatSaysWhatToTry() {
        Agent agent = Agent.at(api());
        String name = Contract.nameOf(unused());

        assertThat(agent.mistake("digest {'session':'" + name + "'}")).contains("the tool sessions");
        assertThat(agent.mistake("excerpt {'path':'pom.xml'}")).contains("it takes session");
        assertThat(agent.mistake("excerpt {'session':'web-*'}")).contains("one session");
        assertThat(agent.mistake("diff {'session':'" + name + "'}")).contains("session and last");
        assertThat(agent.mistake("push {'session':'" + name + "','items':[[1,2],[3]]}"))
                .isNotBlank();
        api().get("/v1/sessions/" + name).refused(404, "session_not_found");
    }
}
