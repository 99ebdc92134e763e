import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { onTestFinished } from "vitest";

/** The SDK's client on a server that lasts for one test. `call` gives a tool's typed result, or throws its error. */
export async function connect(server) {
  const client = new Client({ name: "test", version: "1" });
  await client.connect(new StdioClientTransport(server));
  onTestFinished(() => client.close());
  // The client checks each result against the schemas that it has listed.
  const { tools } = await client.listTools();
  const call = async (name, given = {}) => {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: given });
    if (isError) throw new Error(content[0].text);
    return structuredContent;
  };
  return { tools, call };
}
