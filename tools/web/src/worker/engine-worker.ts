// Runs tools/Tripoint.Browser off the page's thread. Its replies go straight to the page.

interface Exports {
  Request(text: string): void;
  Append(part: Uint8Array): void;
}

interface Runtime {
  runMain(): Promise<number>;
  getAssemblyExports(assembly: string): Promise<{ Tripoint: { Browser: { Worker: Exports } } }>;
}

let isNeeded = false;

async function start(): Promise<Exports> {
  const { dotnet } = (await import(new URL("engine/dotnet.js", location.href).href).catch(() => {
    throw new Error("this copy of the page has none. docs/site.md says how to publish one that does");
  })) as { dotnet: { create(): Promise<Runtime> } };
  const runtime = await dotnet.create();
  const exported = await runtime.getAssemblyExports("Tripoint.Browser");

  // Main only warms the runtime up.
  if (!isNeeded) await runtime.runMain();
  return exported.Tripoint.Browser.Worker;
}

function fail(error: unknown): void {
  postMessage(JSON.stringify({ failure: `The analysis failed: ${error instanceof Error ? error.message : String(error)}.` }));
}

const engine = start();
engine.catch(fail);
addEventListener("message", ({ data }: MessageEvent<string | ArrayBuffer>) => {
  isNeeded = true;
  engine.then((exported) => (typeof data === "string" ? exported.Request(data) : exported.Append(new Uint8Array(data)))).catch(fail);
});
