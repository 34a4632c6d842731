// Connects with the TypeScript SDK, calls excerpt, and prints what it saw as JSON.
// Takes the way to negotiate, the tool's arguments, and then a URL or a command.
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

const [mode, call, target, ...rest] = process.argv.slice(2);
const transport = target.startsWith("http://")
  ? new StreamableHTTPClientTransport(new URL(target))
  : new StdioClientTransport({ command: target, args: rest });

const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
await client.connect(transport);
const { tools } = await client.listTools();
const result = await client.callTool({ name: "excerpt", arguments: JSON.parse(call) });
const mistake = await client.callTool({ name: "excerpt", arguments: {} });
await client.close();
console.log(JSON.stringify({ tools: tools.map((tool) => tool.name), result, mistake }));
