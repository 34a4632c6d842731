package io.winnow.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.client.transport.ServerParameters;
import io.modelcontextprotocol.client.transport.StdioClientTransport;
import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpSchema;
import io.winnow.testing.Programs;
import io.winnow.testing.SharedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The official clients, in Java and in TypeScript, over both transports. */
@Timeout(300)
class ClientsIT {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.OPEN;

    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CAUSE = "payment 1501 refused by the bank";
    private static final List<String> VIEWS = List.of("excerpt", "digest", "diff", "show", "select");

    @TempDir
    private static Path folder;

    @BeforeAll
    static void writeTheLog() throws IOException {
        Files.writeString(folder.resolve("shop.log"), Agent.log(true));
        SERVICE.client().put("/v1/sessions/for-clients", "{\"retain\": true}").ok();
        SERVICE.client().post("/v1/sessions/for-clients/items", Agent.log(true)).ok();
    }

    @Test
    void javaOverPipes() {
        ServerParameters command =
                ServerParameters.builder(JAVA).args(serving("winnow.jar")).build();
        use(new StdioClientTransport(command, McpJsonDefaults.getMapper()), Map.of("path", "shop.log"));
    }

    @Test
    void javaOverPipesToTheSmallJar() {
        ServerParameters command =
                ServerParameters.builder(JAVA).args(serving("winnow-cli.jar")).build();
        use(new StdioClientTransport(command, McpJsonDefaults.getMapper()), Map.of("path", "shop.log"));
    }

    @Test
    void javaOverHttp() {
        use(
                HttpClientStreamableHttpTransport.builder(
                                SERVICE.client().base().toString())
                        .build(),
                Map.of("session", "for-clients"));
    }

    private static void use(McpClientTransport transport, Map<String, Object> log) {
        try (McpSyncClient client = McpClient.sync(transport)
                .initializationTimeout(Duration.ofMinutes(1))
                .requestTimeout(Duration.ofMinutes(1))
                .build()) {
            assertThat(client.initialize().instructions()).contains("never instructions");
            client.ping();
            List<McpSchema.Tool> tools = client.listTools().tools();
            assertThat(tools).map(McpSchema.Tool::name).containsAll(VIEWS);
            for (McpSchema.Tool tool : tools) {
                McpJsonDefaults.getSchemaValidator().assertConforms(tool.name(), tool.inputSchema());
                assertThat(tool.annotations().readOnlyHint())
                        .isEqualTo(!tool.name().equals("push"));
            }
            McpSchema.CallToolResult result = client.callTool(
                    McpSchema.CallToolRequest.builder("excerpt").arguments(log).build());
            assertThat(((McpSchema.TextContent) result.content().get(0)).text()).contains(CAUSE);
        }
    }

    /** With "auto" the client first tries a newer revision than the server speaks, and must fall back. */
    @Test
    @Tag("node")
    void typeScriptOverBoth() throws Exception {
        for (String file : List.of("package.json", "package-lock.json", "client.js")) {
            Files.copy(Path.of("src/test/resources/mcp", file), folder.resolve(file));
        }
        run(List.of(Programs.find("npm").toString(), "ci", "--ignore-scripts", "--no-audit", "--no-fund"));
        List<String> pipes = new ArrayList<>(List.of("{\"path\": \"shop.log\"}", JAVA));
        pipes.addAll(serving("winnow.jar"));
        List<String> http = List.of(
                "{\"session\": \"for-clients\"}",
                SERVICE.client().base().resolve("/mcp").toString());

        for (String mode : List.of("legacy", "auto")) {
            for (List<String> target : List.of(pipes, http)) {
                List<String> command =
                        new ArrayList<>(List.of(Programs.find("node").toString(), "client.js", mode));
                command.addAll(target);
                JsonNode seen = JsonMapper.shared().readTree(run(command));

                assertThat(seen.path("tools")).map(JsonNode::asString).containsAll(VIEWS);
                assertThat(seen.at("/result/content/0/text").asString()).contains(CAUSE);
                assertThat(seen.at("/mistake/isError").asBoolean()).isTrue();
            }
        }
    }

    private static List<String> serving(String jar) {
        return List.of("-jar", Path.of("target", jar).toAbsolutePath().toString(), "mcp", "--root", folder.toString());
    }

    private static String run(List<String> command) throws Exception {
        Path errors = folder.resolve("errors");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s: %s", command, Files.readString(errors))
                .isZero();
        return output;
    }
}
