import { Command } from "commander";
import { invalidInput, unavailable } from "../base/errors.ts";
import { quote } from "../base/words.ts";
import { HIGHEST_PORT, portNumber, readSettings, type Settings } from "../handlers/settings.ts";
import { sayJson } from "./terminal.ts";

/** The embedded S3 needs it. */
const OLDEST_NODE = 24;

interface Options {
  port?: string;
  dataDir?: string;
  json?: boolean;
}

function checkPort(text: string): string {
  if (portNumber.safeParse(text).success) return text;
  throw invalidInput("port", `--port is ${quote(text)}, but must be a port number, from 0 to ${HIGHEST_PORT}.`);
}

/** A signal ends it. Whatever it was doing is taken up again at the next start. */
async function serveForProgram(settings: Settings): Promise<void> {
  const { url } = await (await import("../local/server.ts")).startLocalServer(settings);
  sayJson({ url });
}

async function start({ port, dataDir, json }: Options): Promise<void> {
  const { PORT, BLADEFLASH_DATA_DIR } = process.env;
  const settings = readSettings({
    ...process.env,
    PORT: port ?? PORT,
    BLADEFLASH_DATA_DIR: dataDir ?? BLADEFLASH_DATA_DIR,
  });
  if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
    throw unavailable(`serve needs Node ${OLDEST_NODE} or later, but this is Node ${process.versions.node}.`);
  }
  await (json ? serveForProgram(settings) : (await import("../local/serve.ts")).serve(settings));
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("Serves the API and the explorer on this machine alone, with no AWS.")
    .option("-p, --port <number>", "The port; 0 takes any free one. Default: PORT, or 4000.", checkPort)
    .option("--data-dir <folder>", "Where files and jobs are kept. Default: BLADEFLASH_DATA_DIR, or .bladeflash.")
    .option("--json", 'Print only {"url": …} once the server is ready, or the error as JSON.')
    .addHelpText("after", "\nBLADEFLASH_API_KEYS, a list with commas, makes the server ask for one of those keys.")
    .action(start);
}
